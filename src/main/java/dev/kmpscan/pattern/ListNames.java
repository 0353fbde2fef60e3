package dev.kmpscan.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The names that stand for pattern files in default labels. */
final class ListNames {
  /** How many of the files have each path suffix. */
  private final Map<String, Long> filesByEnding;

  ListNames(List<String> paths) {
    filesByEnding =
        paths.stream()
            .map(ListNames::endings)
            .distinct()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(ending -> ending, Collectors.counting()));
  }

  /** Returns the shortest suffix of the path that no other file has, or else the whole path. */
  String of(String path) {
    List<String> endings = endings(path);
    return endings.stream()
        .filter(ending -> filesByEnding.getOrDefault(ending, 0L) == 1)
        .findFirst()
        .orElse(endings.get(endings.size() - 1));
  }

  /** The file's name, then that with its directory, and so on up to the whole path. */
  private static List<String> endings(String typed) {
    String path = typed.replaceAll("(?<![^/])\\./", "");
    List<String> endings = new ArrayList<>();
    for (int slash = path.length(); slash >= 0; ) {
      slash = path.lastIndexOf('/', slash - 1);
      endings.add(path.substring(slash + 1));
    }
    return endings;
  }
}
