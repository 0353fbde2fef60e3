/** The buffer that slides over a text, and its rewritten copies: in UTF-8, folded, or as words. */
@NullMarked
package dev.kmpscan.scan.buffer;

import org.jspecify.annotations.NullMarked;
