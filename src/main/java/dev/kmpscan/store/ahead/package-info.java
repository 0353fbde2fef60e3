/** Reads remote files ahead of the scan. Start at {@link dev.kmpscan.store.ahead.ReadAhead}. */
@NullMarked
package dev.kmpscan.store.ahead;

import org.jspecify.annotations.NullMarked;
