/**
 * Records that are read forward: JSON, JSON Lines, FASTA and FASTQ. Their values are decoded to
 * UTF-8, with a map from each match back to the file. {@code RecordSplit} creates the readers.
 *
 * <p>Internal: public types here serve the other packages and may change in any release.
 */
@NullMarked
package dev.kmpscan.input.record.stream;

import org.jspecify.annotations.NullMarked;
