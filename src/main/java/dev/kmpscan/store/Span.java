package dev.kmpscan.store;

/** The bytes {@code [from, to)} of a file. */
public record Span(long from, long to) {}
