package dev.kmpscan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Outcome;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class IndicatorsTest extends CommandTestBase {
  private static final String MD5 = "d41d8cd98f00b204e9800998ecf8427e";

  /** In the texts, angle brackets mark the matches and are no part of the file. */
  static Stream<Arguments> cases() {
    String one =
        "<192.0.2.8>:80 ip=<192.0.2.8>. ::ffff:<192.0.2.8> 来自<192.0.2.8>的 %20<192.0.2.8> \\n<192.0.2.8> 192.0.2.80 1.192.0.2.8 192.0.2.8.1 v192.0.2.8 192.0.2.08";
    String domain =
        "<ROGUE.example>. a.<rogue.example> x@<rogue.example> %2F<rogue.example> %252F<rogue.example> \\u8bbf<rogue.example> \\x22<rogue.example> 访问<rogue.example>时 not-rogue.example rogue.example.org rogue.examples %2Drogue.example érogue.example";
    return Stream.of(
        Arguments.of("192.0.2.8", one),
        Arguments.of("192.0.2.8:443", one),
        Arguments.of("192.0.2.8|443", one),
        Arguments.of(
            "192.0.2.0/25", "<192.0.2.0> <192.0.2.127>,<192.0.2.9> 192.0.2.128 192.0.1.255"),
        Arguments.of("192.0.2.77/25", "<192.0.2.0> 192.0.2.128"),
        Arguments.of("192.0.2.3-192.0.2.9", "192.0.2.2 <192.0.2.3>-<192.0.2.9> 192.0.2.10"),
        Arguments.of("0.0.0.0/0", "<0.0.0.0> <255.255.255.255> 256.0.0.1 1.2.3 1.2.3.4.5"),
        Arguments.of(
            "2001:db8::1",
            "<2001:DB8:0:0:0:0:0:1> [<2001:0db8::0001>]:80 IPv6:<2001:db8::0.0.0.1> <2001:db8::1>: <2001:db8::1>.443 <2001:db8:0:0:0:0:0:1>:443 2001:db8::12 1:2001:db8::1 2001:db8::1:443 2001:db8::1::2 2001:db8:0:0:0:0:0:1:2"),
        Arguments.of("2001:db8::/32", "<2001:db8::> <2001:db8:ffff::1>%eth0 2001:db9:: 2001:db8:1"),
        Arguments.of("::/0", "<::1> <1::> 10:00:00 std::vector 00:00:5e:00:53:01"),
        Arguments.of("rogue.example", domain),
        Arguments.of("*.rogue.example", domain),
        Arguments.of("||rogue.example^", domain),
        Arguments.of("bücher.example", "<BÜCHER.example> <xn--bcher-kva.example>"),
        Arguments.of(
            "http://rogue.example/a",
            "<https://ROGUE.example/a>?b <rogue.example/a> not-rogue.example/a b.rogue.example/a rogue.example/A rogue.example/ab"),
        Arguments.of("hxxp://192.0.2[.]8:81/", "<192.0.2.8:81>/x 192.0.2.8:810"),
        Arguments.of(
            MD5,
            "<"
                + MD5.toUpperCase(Locale.ROOT)
                + "> 0x<"
                + MD5
                + "> %3D<"
                + MD5
                + "> a"
                + MD5
                + " "
                + MD5
                + "0"),
        Arguments.of("Evil Agent", "x<evil AGENT>s"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void anIndicatorMatchesWhereItStandsAlone(String indicator, String marked) {
    List<String> expected = new ArrayList<>();
    for (MatchResult match : Pattern.compile("<(.*?)>").matcher(marked).results().toList()) {
      expected.add(match.start() - 2 * expected.size() + ":" + match.group(1));
    }
    String text = marked.replaceAll("[<>]", "");
    file("in/utf8", text);
    file("in/utf16", ("\ufeff" + text).getBytes(StandardCharsets.UTF_16BE));
    for (String name : List.of("utf8", "utf16")) {
      assertThat(
              run(
                      "--indicators",
                      "--split-size=7",
                      "--columns=char_offset,match",
                      "-e",
                      indicator,
                      root.resolve("in/" + name))
                  .lines())
          .as(name)
          .isEqualTo(expected);
    }
  }

  @Test
  void aFeedGivesItsIndicatorsWithoutRemarks() {
    Path feed =
        file(
            "feed",
            """
            ; A list, as of today
            192.0.2.0/24 ; SBL1
            198.51.100.7\t9
            203.0.113.1 - 203.0.113.9 a remark
            127.0.0.1 localhost
            ff02::1 ip6-allnodes
            0.0.0.0 a.example b.example # two
            127.0.0.1 ; itself
            setup file.exe|%s
            c[.]example|192.0.2.1
            d.example,2026-01-31
            http://e.example/a,b;c 5
            192.0.2.1-static.example
            plain words
            10:00:00-11:00:00
            """
                .formatted(MD5));
    Outcome outcome = run("--indicators", "--count-by=pattern", "-f", feed, file("log", "x"));
    assertThat(outcome.lines())
        .map(line -> line.replaceFirst(":0$", ""))
        .containsExactly(
            "192.0.2.0/24",
            "198.51.100.7",
            "203.0.113.1 - 203.0.113.9",
            "a.example",
            "b.example",
            "127.0.0.1",
            MD5,
            "c.example",
            "192.0.2.1",
            "d.example",
            "http://e.example/a,b;c",
            "192.0.2.1-static.example",
            "plain words",
            "10:00:00-11:00:00");
    assertThat(outcome.said("warning: "))
        .singleElement()
        .asString()
        .endsWith("as text: 2, such as 'plain words'");
  }

  @Test
  void anAddressGivesARowForEachRangeThatHoldsIt() {
    Path feed = file("feed", "192.0.2.8\n192.0.0.0/16\n192.0.2.9\n192.0.2.0/24\n");
    assertThat(run("--indicators", "-f", feed, file("log", "192.0.2.8")).lines())
        .containsExactly("log:0:192.0.2.8", "log:0:192.0.0.0/16", "log:0:192.0.2.0/24");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "192.0.2.0/33",
        "192.0.2.0/",
        "192.0.2/24",
        "300.0.2.0/24 ; x",
        "192.0.2.0/255.255.255.0",
        "2001:db8::/129",
        "2001:db8:::/32",
        "192.0.2.9-192.0.2.3",
        "192.0.2.3-9",
        "192.0.2.3 - ::1"
      })
  void aMalformedRangeIsAnErrorThatNamesItsLine(String range) {
    Path feed = file("feed", "a.example\n" + range);
    assertThat(runWithoutSpark("--indicators", "-f", feed, feed).complaint(2))
        .startsWith("feed: line 2: the range '")
        .contains("is malformed");
  }

  @Test
  void withoutTheOptionARangeGetsAdvice() {
    Path feed = file("feed", "192.0.2.0/24");
    assertThat(run("-f", feed, feed).said("warning: "))
        .singleElement()
        .asString()
        .endsWith("try --indicators");
  }
}
