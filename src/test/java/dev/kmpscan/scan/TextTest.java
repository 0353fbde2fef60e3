package dev.kmpscan.scan;

import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;
import static dev.kmpscan.testing.Bytes.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import dev.kmpscan.options.Options;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Matching;
import dev.kmpscan.testing.Sample.Match;
import dev.kmpscan.text.Encoding;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  private static final Options CASELESS = Matching.of(true, false, false, "UTF-8", false);

  @TempDir Path directory;

  @Test
  void linesAndCharactersAreCounted() {
    assertThat(scan(utf8("ab\r\né ab\nab"), "ab", Matching.EXACT).matches())
        .extracting(Match::offset, Match::line, Match::charOffset)
        .containsExactly(tuple(0L, 1L, 0L), tuple(7L, 2L, 6L), tuple(10L, 3L, 9L));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, 3", "UTF-16LE, 2", "UTF-16BE, 2", "UTF-32LE, 4", "UTF-32BE, 4"})
  void aByteOrderMarkCountsAsBytesButNotAsACharacter(String encoding, long offset) {
    assertThat(scan(in(encoding, "\ufefffoo"), "foo", Matching.EXACT).matches())
        .extracting(Match::offset, Match::charOffset)
        .containsExactly(tuple(offset, 0L));
  }

  @Test
  void matchesStartOnCharacterBoundaries() {
    assertThat(scan(hex("00410042"), "A", Scans.in("UTF-16LE")).offsets()).isEmpty();
    assertThat(scan(hex("835c5c"), "\\", Scans.in("Shift_JIS")).offsets()).containsExactly(2);
  }

  @Test
  void aCharacterWithTwoSpellingsIsFoundInBoth() {
    assertThat(scan(hex("81e68790879afa5b"), "∵", Scans.in("windows-31j")).offsets())
        .containsExactly(0, 4, 6);
  }

  @Test
  void aStrayLeadByteHidesNothingAfterIt() {
    assertThat(scan(hex("e26162"), "ab", Matching.EXACT).offsets()).containsExactly(1);
    assertThat(scan(hex("83313233"), "123", Scans.in("Shift_JIS")).offsets()).containsExactly(1);
  }

  @Test
  void aCodePageIsFoundWithItsNameAndWarnedOfWithout() {
    byte[] text = in("windows-1252", "un café noir");
    Scans named = scan(text, "café", Scans.in("windows-1252"));
    assertThat(named.offsets()).containsExactly(3);
    assertThat(named.warning()).isNull();
    assertThat(scan(text, "café", Matching.EXACT).warning()).contains("--encoding");
    assertThat(scan(text, "noir", Matching.EXACT).warning()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void wideTextWithoutAMarkIsWarnedOf(String encoding) {
    assertThat(scan(in(encoding, "some text\n"), "text", Matching.EXACT).warning())
        .endsWith("--encoding " + encoding);
    assertThat(scan(in(encoding, "some text\n"), "text", Scans.in(encoding)).warning()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void aZeroInALowByteSuggestsNoByteOrder(String encoding) {
    byte[] text = in(encoding, "这是一个测试".repeat(20));
    assertThat(scan(text, "测试", Matching.EXACT).warning())
        .endsWith("--encoding UTF-16LE or UTF-16BE");
    assertThat(scan(text, "测试", Scans.in(encoding)).warning()).isNull();
    assertThat(scan(join(text, in(encoding, "\n")), "测试", Matching.EXACT).warning())
        .endsWith("--encoding " + encoding);
  }

  @Test
  void narrowTextAppendedToWideTextIsWarnedOf() {
    byte[] wide = in("UTF-16LE", "\ufeff" + "中".repeat(40) + "\r\n");
    assertThat(scan(wide, "error", Matching.EXACT).warning()).isNull();
    byte[] both = join(wide, utf8("disk error\r\n".repeat(5)));
    assertThat(scan(both, "error", Matching.EXACT).warning()).endsWith("--raw");
  }

  @Test
  void aTarIsWarnedOfAndMustardIsNot() {
    byte[] tar = join(new byte[257], utf8("ustar"), new byte[250], Bytes.gzip("needle"));
    assertThat(scan(tar, "needle", Matching.EXACT).warning()).startsWith("tar data");
    byte[] prose = utf8(" ".repeat(256) + "mustard");
    assertThat(scan(prose, "needle", Matching.EXACT).warning()).isNull();
  }

  @Test
  void aWrongEncodingOptionIsWarnedOf() {
    assertThat(scan(utf8("café"), "café", Scans.in("windows-1252")).warning())
        .endsWith("--encoding UTF-8");
    assertThat(scan(utf8("cafe"), "cafe", Scans.in("UTF-16LE")).warning())
        .endsWith("--encoding UTF-8");
    assertThat(scan(utf8("cafe"), "漢", Scans.in("windows-1252")).warning())
        .contains("cannot spell");
  }

  @ParameterizedTest
  @CsvSource({
    "504b0304, zip",
    "50415231, Parquet",
    "4f52431100, ORC",
    "4f626a01, Avro",
    "255044462d, PDF"
  })
  void aContainerIsScannedAsBytesWithAWarning(String magic, String name) {
    Scans scan = scan(join(hex(magic), utf8("needle")), "needle", Matching.EXACT);
    assertThat(scan.offsets()).containsExactly(magic.length() / 2);
    assertThat(scan.warning()).startsWith(name).contains("scanned as bytes");
  }

  @Test
  void compressionInsideCompressionIsWarnedOf() {
    byte[] twice = Bytes.encode(Bytes.gzip("needle"), GZIPOutputStream::new);
    assertThat(scan(twice, "needle", Matching.EXACT).warning()).startsWith("gzip data");
  }

  @Test
  void rawTakesFilesAsStored() {
    Options raw = Matching.of(false, false, false, "UTF-8", true);
    assertThat(scan(Bytes.gzip("needle".repeat(50)), "needleneedle", raw).offsets()).isEmpty();
    assertThat(scan(join(hex("fffe"), utf8("foo")), "foo", raw).offsets()).containsExactly(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-2022-JP", "x-IBM930", "x-SJIS_0213", "x-JISAutoDetect", "nonsense"})
  void anEncodingThatCannotBeSearchedIsRefused(String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Encoding.named(name))
        .withMessageContaining(name);
  }

  @Test
  void caseFoldingKnowsNoLocale() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      assertThat(scan(utf8("LİKE THIS"), "this", CASELESS).offsets()).containsExactly(6);
      assertThat(scan(utf8("İ ı I i"), "i", CASELESS).offsets()).containsExactly(6, 8);
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void lengthsAreThoseOfTheOriginalBytes() {
    assertThat(scan(utf8("ſ\u212a sk ß ẞ"), "SK", CASELESS).matches())
        .extracting(Match::offset, Match::length)
        .containsExactly(tuple(0L, 5), tuple(6L, 2));
    assertThat(scan(utf8("ss ß ẞ"), "ß", CASELESS).offsets()).containsExactly(3, 6);
    assertThat(scan(utf8("σ ς Σ"), "Σ", CASELESS).offsets()).containsExactly(0, 3, 6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "GB18030"})
  void normalisingFindsBothSpellings(String encoding) {
    byte[] text = in(encoding, "café cafe\u0301");
    int second = in(encoding, "café ").length;
    assertThat(scan(text, "café", Scans.in(encoding)).offsets()).containsExactly(0);
    for (String pattern : new String[] {"café", "cafe\u0301"}) {
      Options normalising = Matching.of(false, false, true, encoding, false);
      assertThat(scan(text, pattern, normalising).offsets()).containsExactly(0, second);
      Options all = Matching.of(true, true, true, encoding, false);
      assertThat(scan(text, pattern.toUpperCase(Locale.ROOT), all).offsets())
          .containsExactly(0, second);
    }
  }

  @Test
  void wordsEndAtAnythingButALetterADigitOrAnUnderscore() {
    Options word = Matching.of(false, true, false, "UTF-8", false);
    assertThat(scan(utf8("ab éab ab٣ _ab —ab— ab"), "ab", word).offsets())
        .containsExactly(0, 20, 26);
  }

  @ParameterizedTest
  @CsvSource({"cafe, cafe\u0301", "कम, कमी", "b, a\u0301b", "می, می\u200cروم", "a, a\u203fb"})
  void marksJoinersAndConnectorsContinueAWord(String pattern, String word) {
    Options whole = Matching.of(false, true, false, "UTF-8", false);
    assertThat(scan(utf8(word + " " + pattern), pattern, whole).offsets())
        .containsExactly(utf8(word).length + 1);
  }

  private Scans scan(byte[] content, String pattern, Options matching) {
    return Scans.of(write(directory.resolve("f"), content), pattern, matching);
  }

  private static byte[] in(String encoding, String text) {
    return text.getBytes(Charset.forName(encoding));
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }
}
