/** Copies a file without the lines or records that a scan has dropped. */
@NullMarked
package dev.kmpscan.clean;

import org.jspecify.annotations.NullMarked;
