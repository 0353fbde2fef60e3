/** What a scan gives: columns, rows and their compact blocks, totals and statistics. */
@NullMarked
package dev.kmpscan.result;

import org.jspecify.annotations.NullMarked;
