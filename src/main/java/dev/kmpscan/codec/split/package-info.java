/**
 * Reads one compressed file in ranges, each by a task of its own. A task guesses the first seam in
 * its range and decodes to the first at or past its end. The driver proves each guess from the
 * range before it, and has the range done again if it was wrong. A guess so costs time at worst.
 */
@NullMarked
package dev.kmpscan.codec.split;

import org.jspecify.annotations.NullMarked;
