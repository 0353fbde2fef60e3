/**
 * Reads one compressed file in ranges, with one task for each. A task guesses the first seam in its
 * range, and decodes up to the first seam at or after the range's end. The driver verifies each
 * guess against the previous range, and has the range decoded again if it was wrong. A wrong guess
 * therefore costs only time.
 */
@NullMarked
package dev.kmpscan.codec.split;

import org.jspecify.annotations.NullMarked;
