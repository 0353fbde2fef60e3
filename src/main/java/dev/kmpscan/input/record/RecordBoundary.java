package dev.kmpscan.input.record;

import dev.kmpscan.input.ResumePoint;
import java.io.Serializable;

/** A place between two records, where a later run can start, with the records before it. */
public record RecordBoundary(ResumePoint point, long records) implements Serializable {}
