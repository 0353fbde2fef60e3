package dev.kmpscan.input.archive;

/**
 * A member that is not itself an archive.
 *
 * @param name its name, after those of the archives around it. It is empty for a file that is only
 *     compressed
 * @param number how many such members of the split come before it
 */
record Member(String name, long number, Unpacked content) {}
