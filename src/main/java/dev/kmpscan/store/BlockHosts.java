package dev.kmpscan.store;

import java.util.List;

/** Part of a file, and the hosts that hold it. */
public record BlockHosts(long offset, long length, List<String> hosts) {}
