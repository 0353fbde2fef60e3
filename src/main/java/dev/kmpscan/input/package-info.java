/** Turns a split into the texts that are searched, and maps their matches back to the file. */
@NullMarked
package dev.kmpscan.input;

import org.jspecify.annotations.NullMarked;
