package dev.kmpscan.result;

import java.time.Duration;

/** How long all tasks ran together, and how much of that they spent waiting for reads. */
public record TaskTimes(Duration running, Duration waiting) {}
