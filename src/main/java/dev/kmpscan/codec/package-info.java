/** Recognises compressed bytes and decompresses them. A cut or a wrong checksum is a fault. */
@NullMarked
package dev.kmpscan.codec;

import org.jspecify.annotations.NullMarked;
