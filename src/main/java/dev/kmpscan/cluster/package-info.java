/** What kmpscan asks of a running Spark besides tasks: cores, shipped files, names for jobs. */
@NullMarked
package dev.kmpscan.cluster;

import org.jspecify.annotations.NullMarked;
