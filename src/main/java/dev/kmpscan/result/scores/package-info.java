/** How much of each label a record covers. */
@NullMarked
package dev.kmpscan.result.scores;

import org.jspecify.annotations.NullMarked;
