/** File systems: finds a file, and reads it as it was listed. */
@NullMarked
package dev.kmpscan.store;

import org.jspecify.annotations.NullMarked;
