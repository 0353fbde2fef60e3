package dev.kmpscan.check;

import dev.kmpscan.codec.Codec;
import dev.kmpscan.text.EncodingDetector;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises content that holds text in a form which a scan of its bytes does not see. */
final class Containers {
  // These map a magic number, as a char for each byte, to its format. None is a prefix of another.
  private static final Map<String, String> ARCHIVES =
      Map.of(
          "!<arch>\n", "ar",
          "070701", "cpio",
          "070702", "cpio",
          "070707", "cpio",
          "\307q", "cpio",
          "\355\253\356\333", "RPM",
          "WARC/", "WARC");

  private static final Map<String, String> TABLES =
      Map.of("Obj\1", "Avro", "ARROW1", "Arrow", "FEA1\0", "Arrow");

  private static final Map<String, String> CONTAINERS =
      Map.of(
          "%PDF-", "PDF",
          "7z\274\257\47\34", "7z",
          "Rar!\32\7", "RAR",
          "\211LZO\0", "lzop",
          "LZIP\1", "lzip",
          "]\0\0", "lzma",
          "ZV\0", "lzf",
          "ZV\1", "lzf",
          "\37\235", "compress");

  private static final String PARQUET = "PAR1";
  private static final String ZIP = "PK\3\4";

  /** Matches a zip's end-of-central-directory record, followed by nothing but its comment. */
  private static final Pattern ZIP_END =
      Pattern.compile("(?s)PK\\x05\\x06\\x00{4}.{14}[^\\x00]*+\\z");

  /** A stream of Arrow starts with four bytes of all ones, and then the length of its schema. */
  private static final Pattern ARROW_STREAM =
      Pattern.compile("(?s)\\xff{4}..\\x00\\x00[\\x10\\x14]\\x00{3}");

  /**
   * Includes the zero byte that ends the previous field, so that "mustard" is not taken for a tar.
   */
  private static final String TAR = "\0ustar";

  private static final int TAR_AT = 256;

  /** The next two magic numbers are plain letters, so a non-text byte must follow them. */
  private static final Pattern ORC = Pattern.compile("ORC[\\s\\S]{0,8}[^\\s\\p{Print}]");

  private static final Pattern SEQUENCE_FILE = Pattern.compile("SEQ[\\x01-\\x06]");

  /** The start of a gzip member, a zstd frame or an lz4 frame, as inside Arrow's files. */
  private static final List<String> FRAMES = List.of("\37\213\10", "(\265/\375", "\4\"M\30");

  private static final int WINDOW = 256;

  /**
   * A window looks random if it has this share of the distinct byte values that random data would
   * have. Machine code and tables stay well below it.
   */
  private static final double RANDOM_VARIETY = 0.8;

  private static final int SHORTEST_RANDOM = 8;

  private Containers() {}

  /**
   * Names the format if {@code --archives} would open it. The file's outer compression is already
   * undone, so a codec found here is a second layer.
   */
  static Optional<String> openable(Excerpt head) {
    if (head.latin1().startsWith(TAR, TAR_AT)) {
      return Optional.of("tar");
    }
    return head.latin1().startsWith(ZIP)
        ? Optional.of("zip")
        : Codec.byMagic(head.bytes()).map(Codec::label);
  }

  /**
   * Names the format if it is an archive that stores members unchanged, which hides only compressed
   * or UTF-16 ones.
   */
  static Optional<String> archive(Excerpt head) {
    String start = head.latin1();
    // A text may start with the same digits as cpio. A WARC of conversion records is plain text.
    return named(ARCHIVES, start)
        .filter(
            name ->
                name.equals("WARC")
                    ? !start.contains("WARC-Type: conversion")
                    : name.equals("ar") || !head.isText());
  }

  static boolean isParquet(Excerpt head) {
    return head.latin1().startsWith(PARQUET);
  }

  /** Names the format if it is a table format that only Spark's own readers decode. */
  static Optional<String> table(Excerpt head) {
    String start = head.latin1();
    if (start.startsWith("ORC") && ORC.matcher(start).lookingAt()) {
      return Optional.of("ORC");
    }
    return !head.isText() && ARROW_STREAM.matcher(start).lookingAt()
        ? Optional.of("Arrow")
        : named(TABLES, start);
  }

  /** Whether a zip follows a script, as in an executable jar, or the mark of a split archive. */
  static boolean hasLateZip(Excerpt head) {
    String start = head.latin1();
    return !head.isText()
        && (((start.startsWith("#!") || start.startsWith("PK")) && start.indexOf(ZIP, 1) > 0)
            || (head.isWhole() && endsInZip(head)));
  }

  static boolean endsInZip(Excerpt tail) {
    return !tail.isText() && ZIP_END.matcher(tail.latin1()).find();
  }

  static Optional<String> container(Excerpt head) {
    String start = head.latin1();
    if (start.startsWith("SEQ") && SEQUENCE_FILE.matcher(start).lookingAt()) {
      return Optional.of("SequenceFile");
    }
    return named(CONTAINERS, start);
  }

  /** Detects compressed data in formats that have no magic number or are not listed here. */
  static boolean looksCompressed(Excerpt head) {
    byte[] bytes = head.bytes();
    // A short run of random bytes may have no control bytes, and so pass for text.
    if (bytes.length < SHORTEST_RANDOM
        || (head.isText() && bytes.length > WINDOW)
        || head.isUtf8()) {
      return false;
    }
    if (FRAMES.stream().anyMatch(head.latin1()::contains) || hasZlibHeader(bytes)) {
      return true;
    }
    int window = Math.min(WINDOW, bytes.length);
    return EncodingDetector.utf16Or32(bytes).isEmpty()
        && IntStream.iterate(bytes.length - window, from -> from >= 0, from -> from - window / 2)
            .anyMatch(from -> looksRandom(bytes, from, window));
  }

  private static boolean hasZlibHeader(byte[] bytes) {
    return bytes[0] == 0x78 && (0x7800 + (bytes[1] & 0xff)) % 31 == 0 && (bytes[1] & 0x20) == 0;
  }

  /**
   * Requires a control character too, because text in a legacy code page can have as many distinct
   * bytes.
   */
  private static boolean looksRandom(byte[] bytes, int from, int length) {
    BitSet values = new BitSet(256);
    for (int i = from; i < from + length; i++) {
      values.set(bytes[i] & 0xff);
    }
    double expected = 256 * (1 - Math.pow(255 / 256.0, length));
    return values.cardinality() >= RANDOM_VARIETY * expected
        && values.stream().anyMatch(value -> value < ' ' && "\t\n\f\r\033".indexOf(value) < 0);
  }

  private static Optional<String> named(Map<String, String> formats, String start) {
    return formats.keySet().stream().filter(start::startsWith).findAny().map(formats::get);
  }
}
