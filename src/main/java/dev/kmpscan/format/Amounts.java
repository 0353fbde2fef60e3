package dev.kmpscan.format;

import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Numbers for people to read, the same in every locale. */
public final class Amounts {
  private static final List<String> UNITS = List.of("B", "kB", "MB", "GB", "TB", "PB");

  private Amounts() {}

  public static String bytes(long bytes) {
    double size = bytes;
    int unit = 0;
    for (; size >= 999.95 && unit + 1 < UNITS.size(); unit++) {
      size /= 1000;
    }
    return String.format(Locale.ROOT, unit == 0 ? "%.0f %s" : "%.1f %s", size, UNITS.get(unit));
  }

  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  public static String count(long number, String one, String many) {
    return number(number) + " " + (number == 1 ? one : many);
  }

  public static String seconds(Duration duration) {
    return String.format(Locale.ROOT, "%.1f s", duration.toMillis() / 1e3);
  }
}
