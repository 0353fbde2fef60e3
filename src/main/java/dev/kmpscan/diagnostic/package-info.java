/** The three ways to tell a user of a problem: a warning, a fault in a file, and a refusal. */
@NullMarked
package dev.kmpscan.diagnostic;

import org.jspecify.annotations.NullMarked;
