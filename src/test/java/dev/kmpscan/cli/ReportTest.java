package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Archives;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Programs;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest extends CommandTestBase {
  private static final String MARKUP = "<img src=x onerror=document.body.remove()>";

  @ParameterizedTest
  @ValueSource(strings = {"-n", "-c", "--count-by=pattern"})
  void theReportSumsUpTheRunWhateverItsRows(String flag) throws IOException {
    String page = Files.readString(report(flag));
    assertThat(page)
        .contains("<h1>1,002 matches</h1>", "Partial run.", "2 of 3", "it is cut short")
        .contains(
            "<code>needle</code></td><td class=number>1,001<",
            "<code>dense</code></td><td class=number>1,000<")
        .contains(
            "Unmatched patterns</h2><ul class=names>\n<li><code>absent</code></li>\n</ul>",
            "<li>cut: bad gzip")
        .contains("a <mark>needle</mark> &amp;amp; ")
        .doesNotContain("<img");
    assertThat(
            Pattern.compile("<title>([\\d,]+) from")
                .matcher(page)
                .results()
                .mapToInt(bar -> Integer.parseInt(bar.group(1).replace(",", "")))
                .sum())
        .isEqualTo(1002);
  }

  @Test
  void itsSizeIsBounded() throws IOException {
    String list =
        IntStream.range(0, 300)
            .mapToObj(i -> "<".repeat(2000) + i + ";")
            .collect(Collectors.joining("\n"));
    IntStream.range(0, 300).forEach(i -> file("in/cut" + i, new byte[] {0x1f, (byte) 0x8b}));
    List<String> patterns = list.lines().toList();
    IntStream.range(0, 300).forEach(i -> file("in/" + i, patterns.get(i)));
    Path page = root.resolve("report.html");
    run("-c", "--on-error=skip", "--report", page, "-f", file("list", list), root.resolve("in"))
        .lines();
    assertThat(Files.readString(page))
        .hasSizeLessThan(100_000)
        .contains("and 200 more", "and 285 more");
  }

  @Test
  void aLongListIsCutAndCounted() throws IOException {
    String list =
        IntStream.range(0, 5000).mapToObj(i -> "p" + i + ";\n").collect(Collectors.joining());
    assertThat(section("Unmatched patterns", "-f", file("list", list), file("f", "p0;")))
        .hasSize(101)
        .startsWith("p1;", "p2;")
        .endsWith("p100;", "and 4,899 more");
  }

  @ParameterizedTest
  @ValueSource(strings = {"7", "1m"})
  void aSampleIsItsLineWithItsNumber(String splitSize) throws IOException {
    String text = "one\r\ntwo needle's\r\n\n" + "x".repeat(500) + "needle" + "y".repeat(500);
    file("in/a/plain", text);
    file("in/b/packed", Bytes.gzip("\n\nneedle\n"));
    assertThat(section("Sample matches", "-c", "--split-size", splitSize, "needle", root + "/in"))
        .containsExactly(
            "a/plain · line 2 · offset 9", "two needle's",
            "a/plain · line 4 · offset 520",
                "…" + "x".repeat(120) + "needle" + "y".repeat(120) + "…",
            "b/packed · line 3 · offset 2", "needle");
  }

  @Test
  void linesAreRightAfterARunThatDidNotCountThem() throws IOException {
    Path log = file("log", "some hay\n".repeat(100));
    run("--output", root.resolve("first"), "needle", log).lines();
    append("log", Bytes.utf8("needle"));
    assertThat(section("Sample matches", "--since", root.resolve("first"), "needle", log))
        .containsExactly("log · line 101 · offset 900", "needle");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-F", "-c", "--count-by=label"})
  void aMatchCountsOnceForItsPatternAndForEachOfItsLabels(String flag) throws IOException {
    List<Object> args =
        List.of(
            flag,
            "--pattern-format=csv",
            "--pattern-field=p",
            "--label-field=l",
            "-f",
            file("list", "p,l\nab,<i>\nab,two\nc,two\nz,never\n"),
            file("f", "ab c ab"));
    assertThat(section("Top labels", args)).containsExactly("two 3", "&lt;i&gt; 2");
    assertThat(section("Top patterns")).containsExactly("ab 2", "c 1");
    assertThat(section("Unmatched labels")).containsExactly("never");
    assertThat(section("Sample matches")).startsWith("f · line 1 · offset 0 &lt;i&gt; two");
  }

  @ParameterizedTest
  @ValueSource(strings = {"53", "700", "1m"})
  void recordsAreRankedExactlyHoweverTheyAreSplit(String splitSize) throws IOException {
    StringBuilder fasta = new StringBuilder();
    List<String> expected = new ArrayList<>();
    for (int record = 1; record <= 40; record++) {
      fasta.append(">r" + record + "\n" + "CAT\n".repeat(record * 7 % 41));
    }
    for (int matches = 40; matches > 25; matches--) {
      // 6 undoes 7, modulo 41.
      expected.add("g.fa · record %1$d · r%1$d %2$d".formatted(matches * 6 % 41, matches));
    }
    expected.add("and 25 more");
    assertThat(
            section(
                "Top records",
                "-c",
                "--records=fasta",
                "--split-size",
                splitSize,
                "AT",
                file("g.fa", fasta.toString())))
        .isEqualTo(expected);
  }

  @Test
  void aSiteDeepInASequenceHasItsPositionAndStrand() throws IOException {
    Path genome = file("g.fa", ">one\nAC\n>two\n" + "AAAAAAAAAA\n".repeat(300) + "CG\nGA\n");
    assertThat(
            section(
                "Sample matches",
                "--records=fasta",
                "--both-strands",
                "--split-size=500",
                "CCG",
                genome))
        .containsExactly(
            "g.fa · record 2 · two · position 3,000 · strand − · line 304",
            "…" + "A".repeat(24) + "CGGA");
  }

  @Test
  void membersAndFieldsAreNamedAndOverlappingNgramsAreOneSample() throws IOException {
    String pages = "{}\n{\"m\": [\"Title\\nA b, c d\"], \"id\": \"<x>\"}";
    Path zip = file("a.zip", Archives.zip(Archives.item("p.jsonl", pages)));
    assertThat(
            section(
                "Sample matches",
                "-c",
                "--archives",
                "--records=jsonl",
                "--ngram=3",
                "a b c d",
                zip))
        .containsExactly(
            "a.zip!/p.jsonl · record 2 · &lt;x&gt; · field m[0] · line 2 a b c d",
            "A b, c d",
            "and 1 more");
    assertThat(section("Top members", "--archives", "i", zip)).containsExactly("a.zip!/p.jsonl 2");
  }

  @Test
  void itReplacesOnlyAnEarlierReport() {
    Path in = file("in", "text");
    assertThat(run("--report", in, "x", in).complaint(2)).contains("not a kmpscan report");
    assertThat(in).hasContent("text");
    Path out = root.resolve("out");
    assertThat(run("--output", out, "--report", out + "/r.html", "x", in).complaint(2))
        .contains("_report.html");
    for (String pattern : List.of("x", "t")) {
      run("--overwrite", "--output", out, "--report", out + "/_r.html", pattern, in).lines();
    }
    assertThat(out.resolve("_r.html")).content().contains("2 matches");
  }

  @Test
  @Tag("tools")
  void aBrowserShowsTheChartAndTheCorpusAsText() throws IOException {
    Path page = report("-n");
    String dom = chromium("--dump-dom", page);
    assertThat(dom)
        .contains("</mark> &amp;amp; &lt;img src=x", "<h1>1,002 matches</h1>")
        .doesNotContain("<img", "<script");
    Path picture = Programs.PROJECT.resolve("target/report.png");
    chromium("--screenshot=" + picture, page);
    BufferedImage image = ImageIO.read(picture.toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    assertThat(IntStream.of(pixels).filter(pixel -> pixel == 0xff3b7dc4).count())
        .as("the bars")
        .isGreaterThan(500);
  }

  /**
   * The lines that a reader sees under a heading: of a new run, or of the last without arguments.
   */
  private List<String> section(String title, Object... args) throws IOException {
    Path page = root.resolve("report.html");
    if (args.length > 0) {
      run("--report", page, List.of(args)).lines();
    }
    String html = Files.readString(page);
    assertThat(html).contains("<h2>" + title + "</h2>");
    return html.split("<h2>" + title + "</h2>", 2)[1]
        .split("</section>", 2)[0]
        .replace("<td class=number>", " ")
        .replaceAll("<[^>]*>", "")
        .strip()
        .lines()
        .toList();
  }

  private Path report(String flag) {
    file(
        "in/dense",
        IntStream.range(0, 1000)
            .mapToObj(i -> "needle " + "hay ".repeat(i / 20))
            .collect(Collectors.joining()));
    file("in/" + MARKUP, "a needle &amp; " + MARKUP);
    file("in/cut", new byte[] {0x1f, (byte) 0x8b, 8});
    Path page = root.resolve("report.html");
    run(
            flag,
            "--on-error=skip",
            "--split-size=9k",
            "--report",
            page,
            "-eneedle",
            "-eabsent",
            "-e",
            MARKUP,
            root.resolve("in"))
        .lines();
    return page;
  }

  private String chromium(String action, Path page) {
    boolean isRoot = System.getProperty("user.name").equals("root");
    ProcessBuilder browser =
        Programs.command(
            "chromium",
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-sync"),
            List.of("--disable-background-networking", "--disable-component-update"),
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--user-data-dir=" + root.resolve("profile"),
            "--window-size=1100,1500",
            isRoot ? List.of("--no-sandbox") : List.of(),
            action,
            page.toUri());
    return String.join("\n", Programs.run(browser).lines());
  }
}
