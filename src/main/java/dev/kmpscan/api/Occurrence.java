package dev.kmpscan.api;

/**
 * A match found by a {@link KmpMatcher}. Positions count bytes if the text was bytes, and {@code
 * char}s if it was a string.
 *
 * @param pattern the pattern as it was given
 * @param start the number of bytes or chars before the match
 * @param length the number of bytes or chars in the match
 */
public record Occurrence(String pattern, long start, int length) {}
