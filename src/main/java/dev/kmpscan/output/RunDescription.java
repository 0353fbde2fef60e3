package dev.kmpscan.output;

import dev.kmpscan.format.Format;
import dev.kmpscan.pattern.Patterns;
import dev.kmpscan.result.Request;
import org.jspecify.annotations.Nullable;

/**
 * What a run is asked to do: all of its record that is known before it starts.
 *
 * @param since the qualified directory of the run that this one follows
 * @param cleanTo the qualified directory of the cleaned corpus
 * @param id shared by the attempts at one run
 */
public record RunDescription(
    Patterns patterns,
    Request request,
    Format format,
    @Nullable String since,
    @Nullable String cleanTo,
    @Nullable String id,
    boolean followsRenames) {}
