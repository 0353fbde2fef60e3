/** The options of a scan, each declared once, and the values that a user gave them. */
@NullMarked
package dev.kmpscan.options;

import org.jspecify.annotations.NullMarked;
