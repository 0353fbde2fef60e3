/** Searches text that is already in an RDD. */
@NullMarked
package dev.kmpscan.rdd;

import org.jspecify.annotations.NullMarked;
