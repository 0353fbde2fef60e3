/** Reads patterns from arguments and files, and holds them within their limits. */
@NullMarked
package dev.kmpscan.pattern;

import org.jspecify.annotations.NullMarked;
