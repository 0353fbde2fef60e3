/**
 * The kinds of result. Each is a {@link dev.kmpscan.result.collector.Collector}, which says what a
 * task keeps of its matches, how the driver merges that, and when the scan may stop.
 */
@NullMarked
package dev.kmpscan.result.collector;

import org.jspecify.annotations.NullMarked;
