package dev.kmpscan.input.archive;

/**
 * A member that is no archive itself.
 *
 * @param name with those of the archives around it; empty for a file that is only compressed
 * @param number how many such members of the split come before it
 */
record Member(String name, long number, Unpacked content) {}
