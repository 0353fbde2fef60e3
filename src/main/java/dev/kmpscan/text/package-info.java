/**
 * What bytes mean as characters: encodings, boundaries, case, words, and how to show them safely.
 */
@NullMarked
package dev.kmpscan.text;

import org.jspecify.annotations.NullMarked;
