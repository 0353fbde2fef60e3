package dev.kmpscan.job;

import java.io.Serializable;

/** What a scan task gives: any number of blocks, then its totals. */
public interface TaskOutput extends Serializable {}
