/** Byte arrays and streams, with no meaning attached. */
@NullMarked
package dev.kmpscan.bytes;

import org.jspecify.annotations.NullMarked;
