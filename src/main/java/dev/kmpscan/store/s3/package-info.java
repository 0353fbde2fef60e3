/** What is special about S3 and its client, S3A. */
@NullMarked
package dev.kmpscan.store.s3;

import org.jspecify.annotations.NullMarked;
