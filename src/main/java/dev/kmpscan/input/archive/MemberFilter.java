package dev.kmpscan.input.archive;

import dev.kmpscan.listing.NameFilter;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.PathNames;
import org.apache.commons.lang3.StringUtils;

/** Chooses the members of archives by their stored names. */
record MemberFilter(NameFilter globs, boolean skipsBookkeeping) {
  static MemberFilter of(Options options) {
    return new MemberFilter(NameFilter.ofMembers(options), options.has(ScanOptions.RECORDS));
  }

  /** Whether the member, or a directory that holds it, is left out, even if it is an archive. */
  boolean excludes(String name) {
    for (String part : StringUtils.split(name, '/')) {
      if (globs.excludes(part) || (skipsBookkeeping && NameFilter.isBookkeeping(part))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a member that is no archive itself is searched. */
  boolean takes(String name) {
    return globs.takesFile(PathNames.name(name));
  }
}
