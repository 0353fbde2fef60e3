/** Addresses, domains, URLs and digests: how feeds list them, and where they match. */
@NullMarked
package dev.kmpscan.indicator;

import org.jspecify.annotations.NullMarked;
