/** Writes rows as text, JSON Lines, CSV or Parquet. */
@NullMarked
package dev.kmpscan.format;

import org.jspecify.annotations.NullMarked;
