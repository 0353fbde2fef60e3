/** From a split to its texts, each with the way back to places in the file. */
@NullMarked
package dev.kmpscan.input;

import org.jspecify.annotations.NullMarked;
