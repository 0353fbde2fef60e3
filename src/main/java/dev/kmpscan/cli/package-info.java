/** The command: arguments in, messages and an exit code out. */
@NullMarked
package dev.kmpscan.cli;

import org.jspecify.annotations.NullMarked;
