/**
 * Guards against the quiet zero: says when a file or a list of patterns may hide matches from a
 * scan, and what to try.
 *
 * <p>Internal: public types here serve the other packages and may change in any release.
 */
@NullMarked
package dev.kmpscan.warning;

import org.jspecify.annotations.NullMarked;
