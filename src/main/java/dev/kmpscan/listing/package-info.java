/** Turns the paths that a user gave into the ordered list of files. */
@NullMarked
package dev.kmpscan.listing;

import org.jspecify.annotations.NullMarked;
