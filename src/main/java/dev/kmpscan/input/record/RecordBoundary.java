package dev.kmpscan.input.record;

import dev.kmpscan.input.ResumePoint;
import java.io.Serializable;

/**
 * A place between two records at which a later run can start, and the number of records before it.
 */
public record RecordBoundary(ResumePoint point, long records) implements Serializable {}
