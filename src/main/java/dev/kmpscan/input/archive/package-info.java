/** The members of tar and zip archives, each read as a file would be. */
@NullMarked
package dev.kmpscan.input.archive;

import org.jspecify.annotations.NullMarked;
