package dev.kmpscan.cli;

import dev.kmpscan.diagnostic.UsageException;

/**
 * Refuses arguments that the locale has damaged, because they would silently match nothing. The JVM
 * decodes arguments by the locale, and replaces invalid bytes with U+FFFD. In an ASCII locale,
 * spark-submit then passes each of those on as a question mark, so a non-ASCII character becomes at
 * least two question marks.
 */
final class LocaleCheck {
  private static final char REPLACEMENT = '\ufffd';

  private LocaleCheck() {}

  static void checkPattern(String pattern) {
    if (pattern.indexOf(REPLACEMENT) >= 0 || (pattern.contains("??") && localeIsAscii())) {
      throw new UsageException(
          "the pattern may have been damaged by the locale ("
              + localeEncoding()
              + "): run with LC_ALL=C.UTF-8, or give it with -f or --hex");
    }
  }

  static void checkName(String name) {
    if (name.indexOf(REPLACEMENT) >= 0) {
      throw new UsageException(
          "'"
              + name
              + "' is not valid in the locale's encoding ("
              + localeEncoding()
              + "): name its directory"
              + (localeIsAscii() ? ", or run with LC_ALL=C.UTF-8" : ""));
    }
  }

  private static boolean localeIsAscii() {
    return localeEncoding().matches("ANSI_X3.4-1968|US-ASCII");
  }

  private static String localeEncoding() {
    return System.getProperty("sun.jnu.encoding", "unknown");
  }
}
