/** Runs a scan on Spark. Start at {@link dev.kmpscan.job.ScanJob}. */
@NullMarked
package dev.kmpscan.job;

import org.jspecify.annotations.NullMarked;
