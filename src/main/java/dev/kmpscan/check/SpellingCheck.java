package dev.kmpscan.check;

import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.EncodingDetector;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says when a text in the right encoding may still spell a pattern in another way. */
record SpellingCheck(String path, PatternTraits patterns) {
  private static final Pattern FASTA =
      Pattern.compile("(?:;.*\\R)*+>.*\\R++[A-Za-z*-]++ *(?:\\R|\\z)");
  private static final Pattern FASTQ =
      Pattern.compile("@.*\\R(?:[A-Za-z.]++\\R)*+(?:\\+|[A-Za-z.]{80,}+\\z)");

  /** A JSON document, or an object in the first line, as logs have after a time stamp. */
  private static final Pattern JSON =
      Pattern.compile("[\\s\\[]*+(?:\\{\\s*+|(?<=[\\s\\[]))\"|[^\\n{]*+\\{ ?\"[^\"\\n]*+\" ?:");

  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|([\"\\\\/bfnrt]))");

  Optional<Warning> of(Excerpt head, Encoding encoding, boolean loose) {
    // Only the normal forms need characters beyond ASCII, and decoding takes a while.
    String text =
        encoding.extendsAscii() && patterns.isAscii()
            ? head.latin1()
            : encoding.decode(head.bytes());
    text =
        text.startsWith("\ufeff")
            ? text.substring(1)
            : text.startsWith("\357\273\277") ? text.substring(3) : text;
    return cause(text, head.isWhole(), loose).map(this::warning);
  }

  Optional<Warning> ofDecodedJson(Excerpt head, Encoding encoding) {
    String text =
        ESCAPE
            .matcher(encoding.decode(head.bytes()))
            .replaceAll(escape -> Matcher.quoteReplacement(Character.toString(unescape(escape))));
    return normalForm(text, head.isWhole()).map(this::warning);
  }

  Optional<Warning> ofUnseenText() {
    return normalForm("", false).map(this::warning);
  }

  private Optional<Cause> cause(String text, boolean isWhole, boolean loose) {
    if (patterns.residues && (text.startsWith(">") || text.startsWith(";")) && isFasta(text)) {
      return Optional.of(Cause.FASTA);
    }
    if (patterns.nucleotides && text.startsWith("@") && FASTQ.matcher(text).lookingAt()) {
      return Optional.of(Cause.FASTQ);
    }
    // Between loose words, the letter of an escape joins the next word.
    if (isEscaped(text) || (loose && text.contains("\\n") && JSON.matcher(text).lookingAt())) {
      return Optional.of(Cause.JSON_ESCAPES);
    }
    if (!loose && patterns.loneLineFeed && text.contains("\r\n")) {
      return Optional.of(Cause.CRLF);
    }
    return normalForm(text, isWhole);
  }

  private Optional<Cause> normalForm(String text, boolean isWhole) {
    if (hasAny(text, patterns.missingMarks)
        && !Normalizer.isNormalized(text, Normalizer.Form.NFC)) {
      return Optional.of(Cause.DECOMPOSED_TEXT);
    }
    if (hasAny(text, patterns.missingComposites)) {
      return Optional.of(Cause.COMPOSED_TEXT);
    }
    // Text is nearly always composed, so a head that does not show otherwise is taken to be.
    boolean likely =
        !isWhole && !patterns.missingComposites.isEmpty() && !hasAny(text, patterns.presentMarks);
    return likely ? Optional.of(Cause.DECOMPOSED_PATTERN) : Optional.empty();
  }

  private Warning warning(Cause cause) {
    return cause.about(cause == Cause.DECOMPOSED_PATTERN ? "a pattern" : path);
  }

  /** A quotation in Markdown starts alike, but its words are not in capitals or a few letters. */
  private boolean isFasta(String text) {
    Matcher record = FASTA.matcher(text);
    if (!record.lookingAt()) {
      return false;
    }
    String sequence = record.group().strip().lines().reduce((first, last) -> last).orElse("");
    return sequence.matches("[A-Z*-]+") || sequence.matches("(?i)[ACGTUN-]+");
  }

  /**
   * Whether JSON with this head could escape part of a pattern further on. A writer that leaves a
   * slash, or one character beyond ASCII, as it is leaves them all.
   */
  boolean mayBeEscapedLater(Excerpt head) {
    String text = head.latin1();
    boolean onlySlash = patterns.isAscii() && !patterns.mustBeEscaped();
    boolean decided =
        onlySlash
            ? text.indexOf('/') >= 0 && !text.contains("\\/")
            : !patterns.mustBeEscaped()
                && !EncodingDetector.isAscii(head.bytes())
                && !text.contains("\\u");
    return !decided && !head.isWhole() && JSON.matcher(text).lookingAt();
  }

  private boolean isEscaped(String text) {
    return text.indexOf('\\') >= 0
        && JSON.matcher(text).lookingAt()
        && ESCAPE
            .matcher(text)
            .results()
            .mapToInt(SpellingCheck::unescape)
            .anyMatch(patterns::isHiddenByEscapeOf);
  }

  private static int unescape(MatchResult escape) {
    return escape.group(1) != null
        ? HexFormat.fromHexDigits(escape.group(1))
        : EscapeWatch.unescape(escape.group(2).charAt(0));
  }

  private static boolean hasAny(String text, BitSet characters) {
    return !characters.isEmpty() && text.codePoints().anyMatch(characters::get);
  }
}
