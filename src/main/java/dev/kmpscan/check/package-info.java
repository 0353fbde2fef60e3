/** Warns when a file or a pattern list may hide matches, and says what to try. */
@NullMarked
package dev.kmpscan.check;

import org.jspecify.annotations.NullMarked;
