/** The three ways to tell a user of a problem: a warning, an unusable file, and a usage error. */
@NullMarked
package dev.kmpscan.diagnostic;

import org.jspecify.annotations.NullMarked;
