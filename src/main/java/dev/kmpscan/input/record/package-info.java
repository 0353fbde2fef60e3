/**
 * What all record formats share: which values are asked for, and what a split's records add up to.
 *
 * <p>Internal: public types here serve the other packages and may change in any release.
 */
@NullMarked
package dev.kmpscan.input.record;

import org.jspecify.annotations.NullMarked;
