/** The headers and members of a tar. */
@NullMarked
package dev.kmpscan.input.archive.tar;

import org.jspecify.annotations.NullMarked;
