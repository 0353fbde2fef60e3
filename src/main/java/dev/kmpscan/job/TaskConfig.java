package dev.kmpscan.job;

import dev.kmpscan.result.Request;
import dev.kmpscan.scan.Query;
import dev.kmpscan.store.Stores;
import java.io.Serializable;

/**
 * All that tasks share. It is broadcast once, with the matchers' tables inside the query.
 *
 * @param reportsFaults has tasks hand a read fault to the driver instead of failing with it
 * @param samplesPerTask for the statistics
 */
public record TaskConfig(
    Query query, Stores stores, Request request, boolean reportsFaults, int samplesPerTask)
    implements Serializable {}
