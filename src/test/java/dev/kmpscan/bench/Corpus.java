package dev.kmpscan.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;

/** The texts of {@link Scripts}, all of one size. Each is made once, and kept. */
enum Corpus {
  ENGLISH("English"),
  RUSSIAN("Russian"),
  CHINESE("Chinese"),
  LOG("a web log"),
  JSON("JSON Lines"),
  DNA("DNA");

  static final int SIZE = 48_000_000;
  static final Path DIRECTORY = Benchmark.INPUTS.resolve("scripts");

  private static final List<String> ENDINGS = List.of("com", "com", "org", "net", "io", "de", "ru");
  private static final List<String> AGENTS =
      List.of(
          "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
          "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/126.0.0.0",
          "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) Mobile/15E148 Safari/604.1",
          "curl/7.88.1");

  final String title;

  Corpus(String title) {
    this.title = title;
  }

  Path file() throws IOException {
    Path file = DIRECTORY.resolve(name().toLowerCase(Locale.ROOT) + ".txt");
    if (!Files.exists(file) || Files.size(file) != SIZE) {
      Supplier<byte[]> pieces = pieces();
      try (OutputStream out = Files.newOutputStream(file)) {
        for (int left = SIZE; left > 0; ) {
          byte[] piece = pieces.get();
          out.write(piece, 0, Math.min(left, piece.length));
          left -= piece.length;
        }
      }
    }
    return file;
  }

  static List<String> dictionary() throws IOException {
    return Files.readAllLines(Benchmark.INPUTS.resolve("words.txt")).stream()
        .filter(word -> word.chars().allMatch(letter -> letter >= 'a' && letter <= 'z'))
        .toList();
  }

  static String address(Random random) {
    int first = 1 + random.nextInt(223);
    return first
        + "."
        + random.nextInt(256)
        + "."
        + random.nextInt(256)
        + "."
        + random.nextInt(256);
  }

  static String domain(Random random, List<String> words) {
    String second = random.nextBoolean() ? any(random, words) : "";
    return any(random, words) + second + "." + any(random, ENDINGS);
  }

  static String digest(Random random) {
    HexFormat hex = HexFormat.of();
    return hex.toHexDigits(random.nextLong()) + hex.toHexDigits(random.nextLong());
  }

  private Supplier<byte[]> pieces() throws IOException {
    Random random = new Random(0);
    List<String> words = dictionary();
    return switch (this) {
      case ENGLISH -> repeated(Benchmark.INPUTS.resolve("gcide-once.txt"));
      case RUSSIAN -> repeated(DIRECTORY.resolve("russian-once.txt"));
      case CHINESE -> repeated(DIRECTORY.resolve("chinese-once.txt"));
      case DNA -> repeated(Benchmark.INPUTS.resolve("dna-once.txt"));
      case LOG -> () -> request(random, words).getBytes(StandardCharsets.UTF_8);
      case JSON -> () -> event(random, words).getBytes(StandardCharsets.UTF_8);
    };
  }

  private static Supplier<byte[]> repeated(Path file) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    return () -> whole;
  }

  private static String request(Random random, List<String> words) {
    return Race.format(
        "%s - - [%02d/Mar/2025:%02d:%02d:%02d +0000] \"GET /%s/%s%s HTTP/1.1\" %d %d"
            + " \"https://%s/\" \"%s\"\n",
        address(random),
        1 + random.nextInt(31),
        random.nextInt(24),
        random.nextInt(60),
        random.nextInt(60),
        any(random, words),
        any(random, words),
        random.nextInt(4) == 0 ? "?session=" + digest(random) : ".html",
        random.nextInt(10) == 0 ? 404 : 200,
        random.nextInt(90_000),
        domain(random, words),
        any(random, AGENTS));
  }

  private static String event(Random random, List<String> words) {
    return Race.format(
        "{\"time\":%d,\"client\":\"%s\",\"host\":\"%s\",\"md5\":\"%s\",\"message\":\"%s\"}\n",
        1_740_000_000 + random.nextInt(9_000_000),
        address(random),
        domain(random, words),
        digest(random),
        String.join(" ", random.ints(8, 0, words.size()).mapToObj(words::get).toList()));
  }

  private static String any(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
