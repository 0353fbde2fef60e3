/** Texts in, matches out. Knows neither where a text comes from nor Spark. */
@NullMarked
package dev.kmpscan.scan;

import org.jspecify.annotations.NullMarked;
