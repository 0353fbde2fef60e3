/**
 * Finds byte strings in a byte array: {@link dev.kmpscan.match.Kmp} for one key and {@link
 * dev.kmpscan.match.AhoCorasick} for many. Knows nothing of files, characters or Spark.
 */
@NullMarked
package dev.kmpscan.match;

import org.jspecify.annotations.NullMarked;
