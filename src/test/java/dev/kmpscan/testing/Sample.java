package dev.kmpscan.testing;

import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.pattern.Patterns;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/**
 * A random file that is built character by character, so that the right answer to any search is
 * known without decoding it.
 */
public final class Sample {
  /** A match with every column. */
  public record Match(
      long offset, int length, String pattern, long line, long charOffset, String snippet) {}

  /** An encoding, the characters to draw from, and bytes that are one invalid character in it. */
  public record Kind(String encoding, boolean marked, String letters, String invalid) {}

  private static final String UNICODE = "aAb \n_kK\u212aéÉ\u0a61\u6100漢\ud801\udc00\ud801\udc28";

  /** Characters that differ only in case, the first standing for all. */
  private static final List<String> CASES =
      List.of("aA", "kK\u212a", "éÉ", "\ud801\udc00\ud801\udc28");

  public static final List<Kind> KINDS =
      List.of(
          new Kind("UTF-8", false, "ab\n", "ff"),
          new Kind("UTF-8", false, UNICODE, "e282"),
          new Kind("UTF-8", true, UNICODE, "80"),
          new Kind("UTF-16LE", true, UNICODE, "00dc"),
          new Kind("UTF-16BE", true, UNICODE, "dc00"),
          new Kind("UTF-16LE", false, UNICODE, "00dc"),
          new Kind("UTF-32LE", true, UNICODE, "ffffffff"),
          new Kind("UTF-32BE", true, UNICODE, "0000d800"),
          new Kind("windows-1252", false, "aAb \néÉ€", "81"),
          new Kind("IBM037", false, "aAb \néÉ", ""),
          new Kind("Shift_JIS", false, "aA\\ \nソ表ア漢ｱ", "fd"),
          new Kind("Shift_JIS", false, "aA\\ソ表ア漢ャ", ""),
          new Kind("GBK", false, "aA\\@ \n乗汉丂", "ff"),
          new Kind("GB18030", false, "a01 \n汉\u0080\ud801\udc00", "ff"),
          new Kind("EUC-JP", false, "ab \nあい漢丂ｱ", ""));

  private final Kind kind;
  private final int[] characters;

  /** Character {@code i} takes the bytes from {@code starts[i]} to {@code starts[i + 1]}. */
  private final int[] starts;

  private final byte[] bytes;

  public Sample(Random random, Kind kind, int length) {
    this.kind = kind;
    Charset charset = Charset.forName(kind.encoding());
    int[] letters = kind.letters().codePoints().toArray();
    int[] few =
        random.ints(2 + random.nextInt(6), 0, letters.length).map(i -> letters[i]).toArray();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(kind.marked() ? "\ufeff".getBytes(charset) : new byte[0]);
    characters = new int[length];
    starts = new int[length + 1];
    for (int i = 0; i < length; i++) {
      starts[i] = out.size();
      boolean invalid = !kind.invalid().isEmpty() && random.nextInt(30) == 0;
      characters[i] = invalid ? 0xfffd : few[random.nextInt(few.length)];
      out.writeBytes(
          invalid
              ? HexFormat.of().parseHex(kind.invalid())
              : Character.toString(characters[i]).getBytes(charset));
    }
    starts[length] = out.size();
    bytes = out.toByteArray();
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  public Options matching(boolean ignoreCase, boolean word) {
    // A byte order mark must win over the option.
    return Matching.of(ignoreCase, word, false, kind.marked() ? "KOI8-R" : kind.encoding(), false);
  }

  /** Pieces of this text, so that they match. If {@code raw}, some are bytes. */
  public Patterns patterns(Random random, int count, boolean raw) {
    Patterns.Builder patterns = new Patterns.Builder();
    for (int i = 0; i < count; i++) {
      int from = random.nextInt(characters.length + 1);
      int to = Math.min(characters.length, from + 1 + random.nextInt(1 << random.nextInt(5)));
      if (raw && from < to && random.nextInt(3) == 0) {
        patterns.addBytes(
            Arrays.copyOfRange(
                bytes, starts[to] - 1 - (starts[to] - starts[from]) / 2, starts[to]));
      } else {
        String text = new String(characters, from, to - from).replace('\ufffd', 'a');
        patterns.addText(text.isEmpty() ? "a" : text);
      }
    }
    return patterns.build();
  }

  /** The right answer. Matches of raw bytes get no snippet, since they may cut characters. */
  public List<Match> search(Patterns patterns, Options matching, int snippet) {
    List<Match> matches = new ArrayList<>();
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      String label = patterns.text(pattern);
      if (patterns.isRaw(pattern)) {
        byte[] key = HexFormat.of().parseHex(label);
        for (int offset : Bytes.naiveSearch(bytes, key)) {
          add(matches, matching, offset, offset + key.length, label, "");
        }
        continue;
      }
      int[] key = label.codePoints().toArray();
      for (int at = 0; at + key.length <= characters.length; at++) {
        int end = at + key.length;
        if (equal(
            Arrays.copyOfRange(characters, at, end), key, matching.get(ScanOptions.IGNORE_CASE))) {
          String text =
              text(at - snippet, at) + "[" + text(at, end) + "]" + text(end, end + snippet);
          add(matches, matching, starts[at], starts[end], label, text);
        }
      }
    }
    matches.sort(Comparator.comparingLong(Match::offset).thenComparingInt(Match::length));
    return matches;
  }

  private void add(
      List<Match> matches, Options matching, int start, int end, String label, String snippet) {
    if (!matching.get(ScanOptions.WORD) || !(isInWord(start - 1) || isInWord(end))) {
      int before = charactersBefore(start);
      long line = 1 + Arrays.stream(characters, 0, before).filter(c -> c == '\n').count();
      matches.add(new Match(start, end - start, label, line, before, snippet));
    }
  }

  private int charactersBefore(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : -found - 1;
  }

  private boolean isInWord(int offset) {
    int index = charactersBefore(offset + 1) - 1;
    return index >= 0
        && offset < bytes.length
        && (characters[index] == '_' || Character.isLetterOrDigit(characters[index]));
  }

  private String text(int from, int to) {
    int start = Math.max(0, from);
    return new String(characters, start, Math.min(characters.length, to) - start);
  }

  private static boolean equal(int[] text, int[] key, boolean ignoreCase) {
    for (int i = 0; i < key.length; i++) {
      if (ignoreCase ? fold(text[i]) != fold(key[i]) : text[i] != key[i]) {
        return false;
      }
    }
    return true;
  }

  private static int fold(int character) {
    return CASES.stream()
        .filter(group -> group.indexOf(character) >= 0)
        .mapToInt(group -> group.codePointAt(0))
        .findFirst()
        .orElse(character);
  }
}
