/** Filters that look a few bytes up by their hash, and the plan that shares a list among them. */
@NullMarked
package dev.kmpscan.match.filter.gram;

import org.jspecify.annotations.NullMarked;
