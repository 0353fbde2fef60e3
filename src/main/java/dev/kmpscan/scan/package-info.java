/** Finds the matches in a text. It depends neither on where the text comes from nor on Spark. */
@NullMarked
package dev.kmpscan.scan;

import org.jspecify.annotations.NullMarked;
