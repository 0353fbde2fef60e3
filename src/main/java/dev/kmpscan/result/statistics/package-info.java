/** The collector of what the report shows: where matches lie, the top records, and samples. */
@NullMarked
package dev.kmpscan.result.statistics;

import org.jspecify.annotations.NullMarked;
