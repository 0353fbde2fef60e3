/** Guards against the quiet zero: says when a file or a list may hide matches, and what to try. */
@NullMarked
package dev.kmpscan.check;

import org.jspecify.annotations.NullMarked;
