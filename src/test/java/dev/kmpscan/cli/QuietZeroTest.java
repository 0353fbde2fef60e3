package dev.kmpscan.cli;

import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import com.ning.compress.lzf.LZFOutputStream;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Outcome;
import dev.kmpscan.testing.Packer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;

/** Inputs that hide a match get one warning, which names them. Clean ones get none. */
class QuietZeroTest extends CommandTestBase {
  private static final String LOG = "2024-05-01 12:00:00 INFO request served in 12 ms\n";
  private static final String PROSE =
      IntStream.range(0, 400).mapToObj(i -> i * 7919 + " needle\n").collect(Collectors.joining());

  private static final byte[] WIDE_LINE = wide("the needle is here\r\n");

  private record Case(String name, byte[] content, String pattern, String cause) {
    Case(String name, String text, String pattern, String cause) {
      this(name, utf8(text), pattern, cause);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> spelledOtherwise() {
    return List.of(
        new Case("wrapped", ">s\nCCGAT\nTACACC\n", "GATTACA", "FASTA"),
        new Case("lower", ">s x\r\nccgattacacc\r\n", "GATTACA", "FASTA"),
        new Case("strand", ">s\nTGTAATC", "GATTACA", "FASTA"),
        new Case("protein", ">p\nMKWVT\nFISLL\n", "VTFI", "FASTA"),
        new Case("reads", "@r\nTGTAATC\n+\nIIIIIII\n", "GATTACA", "FASTQ"),
        new Case("degree", "{\"text\": \"30\\u00b0 left\"}", "30° left", "JSON"),
        new Case("backslash", "{\"user\": \"CORP\\\\svc9\"}", "CORP\\svc9", "JSON"),
        new Case("slash", "{\"u\": \"a\\/b\"}", "a/b", "JSON"),
        new Case("go", "[\n  {\n    \"h\": \"\\u003cb\\u003e\"}]", "<b>", "JSON"),
        new Case(
            "late slash",
            "{\"t\":1}\n".repeat(999) + "{\"t\":\"a\\/b\"}\n".repeat(999),
            "a/b",
            "JSON"),
        new Case("emoji", "12:00 INFO {\"t\":\"\\ud83d\\ude00\"}", "\ud83d\ude00", "JSON"),
        new Case(
            "late escape",
            "{\"t\":\"x\"}\n".repeat(900) + "{\"t\":\"caf\\u00e9\"}\n",
            "café",
            "JSON"));
  }

  static List<Case> encodedOtherwise() {
    return List.of(
        new Case(
            "binary",
            join(new byte[] {1, 2}, wide("an even string"), new byte[3], WIDE_LINE),
            "needle",
            "UTF-16 text among"),
        new Case(
            "evtx",
            join(utf8("ElfFile"), new byte[5000], WIDE_LINE, new byte[5000]),
            "needle",
            "UTF-16 text among"),
        new Case("appended", join(utf8(LOG.repeat(20)), WIDE_LINE), "needle", "UTF-16 text among"),
        new Case(
            "appended late", join(utf8(LOG.repeat(999)), WIDE_LINE), "needle", "UTF-16 text among"),
        new Case(
            "narrow late",
            join(wide("\ufeff" + LOG.repeat(99)), utf8("needle\n")),
            "needle",
            "partly something else"),
        new Case(
            "latin late",
            (LOG.repeat(99) + "café\n").getBytes(StandardCharsets.ISO_8859_1),
            "café",
            "--encoding"),
        new Case("nfd", "un cafe\u0301", "café", "--normalize"),
        new Case("nfc", "un café", "cafe\u0301", "--normalize"),
        new Case("jamo", Normalizer.normalize("한글", Normalizer.Form.NFD), "한글", "--normalize"),
        new Case("crlf", "one\r\ntwo\r\n", "one\ntwo", "CR LF"));
  }

  static List<Case> packed() {
    return List.of(
        new Case("zlib", Packer.DEFLATE.pack(PROSE), "needle", "looks compressed"),
        new Case("short zlib", Packer.DEFLATE.pack("a needle"), "needle", "looks compressed"),
        new Case(
            "deflate",
            Bytes.encode(utf8(PROSE), out -> new DeflaterOutputStream(out, new Deflater(6, true))),
            "needle",
            "looks compressed"),
        new Case("lzf", Bytes.encode(utf8(PROSE), LZFOutputStream::new), "1 needle\n39", "lzf"),
        new Case(
            "lzma",
            Bytes.encode(utf8(PROSE), out -> new LZMAOutputStream(out, new LZMA2Options(0), -1)),
            "needle",
            "lzma"),
        new Case(
            "arrow",
            join(utf8("ARROW1"), new byte[400], Packer.ZSTD.pack("needle".repeat(9)), new byte[99]),
            "needleneedle",
            "Searching any table"),
        new Case("orc", "ORC\n\6\1\0", "needle", "Searching any table"),
        new Case("avro", "Obj\1\4\26avro.schema", "needle", "Searching any table"),
        new Case(
            "frames",
            join(new byte[400], Packer.ZSTD.pack("needle".repeat(9)), new byte[99]),
            "needleneedle",
            "looks compressed"),
        new Case("bam", Bytes.gzip("BAM\1\0\0\0\0\0\0\0\0"), "GATTACA", "samtools fastq"),
        new Case(
            "gb",
            "LOCUS       X 12 bp DNA\nORIGIN\n        1 ccgat tacacc\n//\n",
            "GATTACA",
            "GenBank"),
        new Case(
            "embl",
            "ID   X; SV 1; linear; DNA; STD; UNC; 12 BP.\nSQ\n     ccgat tacacc 12\n//\n",
            "GATTACA",
            "EMBL"),
        new Case("rna", "CCGAUUACACC\n", "GATTACA", "holds RNA"),
        new Case(
            "ar",
            join(utf8("!<arch>\ndata.gz/        0  0  0  644  26  `\n"), Bytes.gzip("needle")),
            "needle",
            "ar data"),
        new Case(
            "cpio",
            join(utf8("070701" + "0".repeat(104) + "a.gz\0"), Bytes.gzip("needle")),
            "needle",
            "cpio data"),
        new Case(
            "warc",
            join(utf8("WARC/1.0\r\nWARC-Type: response\r\n\r\n"), Bytes.gzip("needle")),
            "needle",
            "WARC data"),
        new Case(
            "tar",
            join(new byte[257], utf8("ustar"), new byte[250], WIDE_LINE),
            "needle",
            "UTF-16 member"),
        new Case("empty.gz", "", "needle", "too short"),
        new Case("one.zst", "(", "needle", "too short"),
        new Case("two.bz2", "BZ", "needle", "too short"));
  }

  static List<Case> clean() {
    return List.of(
        new Case("log", "é \033[1m".concat(LOG).repeat(999), "café", ""),
        new Case("source.c", "/* \"a\\/b\" */\nchar *s = \"\\u00b0\\n\";\n", "a/b°", ""),
        new Case("quote.md", "> Quoted\nwords\n\nMore.\n", "GATTACA", ""),
        new Case("mention.md", "@someone\nplease\nlook\n", "GATTACA", ""),
        new Case("escapes.json", "{\"t\": \"30\\u00b0\\n\\\"x\\\"\"}\n".repeat(999), "needle", ""),
        new Case("no escape.json", "{\"t\": \"x\\n\"}\n".repeat(999), "café/\\s", ""),
        new Case("other escape.json", "{\"t\": \"30\\u00b0\"}", "café", ""),
        new Case("unescaped.json", "{\"t\": \"é\"}\n".repeat(999), "café", ""),
        new Case("as escaped.json", "{\"user\": \"CORP\\\\svc9\"}", "CORP\\\\svc9", ""),
        new Case("both nfd", "cafe\u0301 ".repeat(999), "cafe\u0301", ""),
        new Case("wide", wide("\ufeff" + "上海的天气很好，中文。\r\n".repeat(999)), "needle", ""),
        new Case("gbk", "敏捷的棕色狐狸跳过了懒狗\n".getBytes(Charset.forName("GBK")), "needle", ""),
        new Case("wet", "WARC/1.0\r\nWARC-Type: conversion\r\n\r\ntext", "needle", ""),
        new Case("cut", Arrays.copyOf(utf8("café, café"), 11), "café", ""),
        new Case("digits", "070701 is a number", "needle", ""),
        new Case("empty", "", "needle", ""));
  }

  @ParameterizedTest
  @MethodSource({"spelledOtherwise", "encodedOtherwise", "packed"})
  void hidden(Case test) {
    Outcome outcome =
        run("--split-size=2k", "-e", test.pattern(), file(test.name(), test.content()));
    assertThat(outcome.lines()).isEmpty();
    assertThat(warnings(outcome))
        .singleElement()
        .asString()
        .startsWith("file:" + test.name() + ": ")
        .contains(test.cause());
  }

  @ParameterizedTest
  @MethodSource
  void clean(Case test) {
    assertThat(warnings(run("-n", "-e", test.pattern(), file(test.name(), test.content()))))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource({"spelledOtherwise", "encodedOtherwise"})
  void followingTheAdviceFindsTheMatchAndEndsTheWarning(Case test) {
    List<Object> args = List.of("-e", test.pattern(), file(test.name(), test.content()));
    String advice =
        switch (test.name()) {
          // The advice names a choice, or cannot be had: a protein has one strand, and a log is not
          // JSON.
          case "go" -> "--records json";
          case "protein" -> "--records fasta";
          case "latin late" -> "--encoding latin1";
          case "emoji" -> "-e \\ud83d\\ude00 --raw";
          default -> warnings(run(args)).get(0).replaceAll(".* try |, or json$", "");
        };
    Outcome outcome = run(List.of(advice.split(" ")), args);
    assertThat(outcome.lines()).as(advice).isNotEmpty();
    assertThat(warnings(outcome)).isEmpty();
  }

  @Test
  void aDecomposedPatternIsWarnedOfOnceForAllTheFilesThatDoNotShowTheirForm() {
    IntStream.range(0, 9).forEach(i -> file("f" + i, LOG.repeat(99) + "café"));
    assertThat(warnings(run("cafe\u0301", root)))
        .singleElement()
        .asString()
        .startsWith("a pattern: ")
        .endsWith("--normalize");
  }

  @Test
  void aPatternOfTheOtherNucleicAcidIsWarnedOf() {
    Path rna = file("rna", ">s\nCCGAUUACACC\n");
    assertThat(warnings(run("--records=fasta", "GATTACA", rna)))
        .singleElement()
        .asString()
        .contains("holds RNA");
    assertThat(run("--records=fasta", "--iupac", "--fail-if=incomplete", "GATTACA", rna).lines())
        .hasSize(1);

    Path reads = file("dna", "@r\nGATTACA\n+\nUUUUUUU\n");
    assertThat(warnings(run("--records=fastq", "GAUUACA", reads)))
        .singleElement()
        .asString()
        .contains("holds DNA");
    assertThat(
            run(
                    "--records=fastq",
                    "--format=csv",
                    "--columns=strand",
                    "--fail-if=incomplete",
                    "GATTACA",
                    reads)
                .lines())
        .containsExactly("strand", "+");
  }

  @Test
  void aPatternInAPartitionsValueIsWarnedOfOnce() {
    for (String name :
        List.of(
            "url=http%3A%2F%2Frogue.example/day=1/a",
            "url=http%3A%2F%2Frogue.example/day=2/a", "url=other/day=1/a")) {
      file("t/" + name, "{\"text\":\"x\"}");
    }
    List<Object> args = List.of("//rogue.example", root + "/t");
    assertThat(warnings(run("--records=jsonl", args)))
        .singleElement()
        .asString()
        .startsWith(
            "file:t/url=http%3A%2F%2Frogue.example: a pattern occurs in this partition's value");
    assertThat(warnings(run("--records=jsonl", "--field=text", args))).isEmpty();
    assertThat(warnings(run(args))).isEmpty();
  }

  @Test
  void adviceAboutEncodingsLeadsInNoCircle() {
    Path both =
        file("f", join(wide("an even string of some length"), new byte[1], wide("and an odd one")));
    assertThat(warnings(run("odd", both))).singleElement().asString().endsWith("try --wide");
    assertThat(warnings(run("--encoding=UTF-16LE", "odd", both)))
        .singleElement()
        .asString()
        .endsWith("try --wide without --encoding");
  }

  @Test
  void linesThatEndInCarriageReturnsMatterOnlyWhenNumbered() {
    Path file = file("f", "one\rtwo\r");
    assertThat(warnings(run("two", file))).isEmpty();
    assertThat(warnings(run("-n", "two", file)))
        .singleElement()
        .asString()
        .startsWith("file:f: its lines end in CR alone");
  }

  static List<Case> lists() {
    return List.of(
        new Case("line 2", "a.example\nrogue.example \n", "", "space or an invisible"),
        new Case(
            "line 1 and 1 more",
            "\u00a0rogue.example\nb.example\u200b\n",
            "",
            "space or an invisible"),
        new Case("line 1", "two\u00a0words\n", "", "no-break"),
        new Case("line 1", "rogue[.]example\n", "", "defanged"),
        new Case("line 1", "hxxp://rogue.example\n", "", "defanged"),
        new Case("line 1 and 1 more", "# a feed\n#\nrogue.example\n", "", "like a comment"),
        new Case(
            "line 1", "rogue.example  # seen in May\n", "", "ends in what looks like a comment"),
        new Case("line 1", "type,value\ndomain,rogue.example\n", "", "CSV"),
        new Case("line 2", "# \"a\",\"b\"\n\"1\", \"rogue.example\"\n\"2\", \"x\"\n", "", "CSV"),
        new Case(
            "line 1 and 2 more",
            "192.0.2.0/24\n2001:db8::/32 ; x\n192.0.2.3-192.0.2.9\n",
            "",
            "range of addresses"),
        new Case(
            "line 2 and 2 more",
            "a.example\n192.0.2.8\t7\nrogue.example ; May\n" + "0f".repeat(16) + "  a.exe\n",
            "",
            "a score or a remark"),
        new Case("line 1", "0.0.0.0 rogue.example\n", "", "hosts file"),
        new Case(
            "line 1 and 1 more", "*.rogue.example\n||rogue.example^\n", "", "rule for a domain"),
        new Case("line 1", "[domain-name:value = 'rogue.example']\n", "", "STIX"),
        new Case("line 1", "[AT][AT]G\n", "", "bases in brackets"),
        new Case("line 1", "{\"question\": \"Why?\"}\n", "", "JSON Lines"),
        new Case("line 1", ">primer\nGATTACA\n", "", "FASTA"),
        new Case(
            "line 2",
            join(wide("\ufeffa.example\r\n"), utf8("rogue.example\n")),
            "",
            "UTF-8 added"),
        new Case(
            "line 2",
            join(wide("\ufeffa.example\r\n"), utf8("evil\r\n"), wide("b\r\n")),
            "",
            "UTF-8 added"));
  }

  @ParameterizedTest
  @MethodSource
  void lists(Case test) {
    assertThat(warnings(run("-f", file("list", test.content()), file("f", "x"))))
        .singleElement()
        .asString()
        .startsWith("list: " + test.name() + ": ")
        .contains(test.cause());
  }

  @Test
  void ordinaryListsGetNoWarning() {
    Path text = file("f", "x");
    for (byte[] list :
        List.of(
            utf8("#include <a.h>\n#hashtag\nC# in depth\nf(x)[0]\nhttp://a.example/#top\n"),
            utf8("Smith, John\nDoe, Jane\n"),
            utf8("192.0.2.8/admin\n12:30:45/7\na.example is down\nint x; y\n[a:b]\n*.log\nx.y;z\n"),
            wide("\ufeff中文\r\n上海\r\n北京大学\r\nneedle"))) {
      assertThat(warnings(run("-f", file("list", list), text))).isEmpty();
    }
  }

  @Test
  void tidyingNeitherHidesAnEntryThatItCannotMendNorTakesBasesForDefanging() {
    Path list = file("list", "rogue[.]example ; May\n[AT][AT]G\n");
    Outcome outcome = run("--tidy-patterns", "--count-by=pattern", "-f", list, file("f", "x"));
    assertThat(outcome.lines()).contains("[AT][AT]G:0");
    assertThat(warnings(outcome)).hasSize(2).noneMatch(warning -> warning.contains("defanged"));
  }

  @Test
  void aPastedArgumentIsCheckedButItsSpacesAreMeant() {
    Path text = file("f", "x");
    assertThat(warnings(run("-e", "the ", "-e", "\t", text))).isEmpty();
    assertThat(warnings(run("-e", "a[.]example", "-e", "b.example\r", text))).hasSize(2);
  }

  private static List<String> warnings(Outcome outcome) {
    return outcome.said("warning: ");
  }

  private static byte[] wide(String text) {
    return text.getBytes(StandardCharsets.UTF_16LE);
  }
}
