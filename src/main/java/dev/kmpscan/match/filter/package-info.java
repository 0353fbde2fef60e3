/**
 * Rules out nearly all starts before an automaton decides the rest. A filter never drops a match.
 */
@NullMarked
package dev.kmpscan.match.filter;

import org.jspecify.annotations.NullMarked;
