/** The directory and members of a zip. */
@NullMarked
package dev.kmpscan.input.archive.zip;

import org.jspecify.annotations.NullMarked;
