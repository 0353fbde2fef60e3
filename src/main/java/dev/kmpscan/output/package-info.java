/** What a run stores: its directory of parts, its record and its report. */
@NullMarked
package dev.kmpscan.output;

import org.jspecify.annotations.NullMarked;
