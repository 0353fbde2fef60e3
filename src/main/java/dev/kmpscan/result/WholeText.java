package dev.kmpscan.result;

import java.util.Collection;

/**
 * A line or a record that has matches.
 *
 * @param lineFeeds those before it, counted from the start of its split
 * @param names the indices of its labels, or of its patterns if the list has no labels
 */
public record WholeText(FilePart part, long lineFeeds, Collection<Integer> names, String text) {}
