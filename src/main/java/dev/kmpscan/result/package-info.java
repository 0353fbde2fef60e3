/** What a scan is asked for, and what it gives: columns, rows in compact blocks, and totals. */
@NullMarked
package dev.kmpscan.result;

import org.jspecify.annotations.NullMarked;
