/** The implementation of the data source and the column functions. */
@NullMarked
package dev.kmpscan.sql;

import org.jspecify.annotations.NullMarked;
