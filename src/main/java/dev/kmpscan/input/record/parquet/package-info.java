/**
 * The rows of Parquet files as records, read by the library that Spark ships.
 *
 * <p>Internal: public types here serve the other packages and may change in any release.
 */
@NullMarked
package dev.kmpscan.input.record.parquet;

import org.jspecify.annotations.NullMarked;
