package dev.kmpscan.check;

import dev.kmpscan.codec.Codecs;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.Encoding;
import java.util.Optional;

/**
 * Judges a file by the two ends of its content, which a scan reads anyway. It gives at most one
 * reason why matches may be hidden: the one to mend first.
 */
public final class ContentCheck {
  /** No compressed format has a whole file this short. */
  private static final int TOO_SHORT = 3;

  private final String path;
  private final Encoding encoding;
  private final boolean hasMark;
  private final boolean raw;
  private final PatternTraits patterns;

  /** {@code raw} says that the user wants the stored bytes, whatever they are. */
  public ContentCheck(
      String path, Encoding encoding, boolean hasMark, boolean raw, PatternTraits patterns) {
    this.path = path;
    this.encoding = encoding;
    this.hasMark = hasMark;
    this.raw = raw;
    this.patterns = patterns;
  }

  /** For a file that was listed as empty, and so is never opened. */
  public static Optional<Warning> ofEmptyFile(String path) {
    return Codecs.isNamedAsCompressed(path)
        ? Optional.of(Cause.EMPTY_COMPRESSED.about(path))
        : Optional.empty();
  }

  public static Warning cannotSpell(String path, Encoding encoding) {
    return Cause.CANNOT_SPELL.about(path, encoding.name());
  }

  /** {@code isStored} says that these are the file's own bytes: no codec was recognised. */
  public Optional<Warning> ofHead(byte[] bytes, boolean isStored) {
    Excerpt head = Excerpt.of(bytes, bytes.length < FileInput.HEAD);
    if (bytes.length == 0) {
      return Optional.empty();
    }
    boolean judgesFormat = !raw && !hasMark;
    Optional<Warning> warning = judgesFormat ? packing(head, isStored) : Optional.empty();
    if (warning.isEmpty() && patterns.hasText() && !raw) {
      warning = new EncodingCheck(path, encoding, patterns).ofHead(head, hasMark);
    }
    if (warning.isEmpty() && patterns.hasText() && !raw) {
      warning = new SpellingCheck(path, patterns).of(head, encoding);
    }
    return warning;
  }

  /** Whatever is appended to a log shows at its end. */
  public Optional<Warning> ofTail(byte[] bytes) {
    return raw || !patterns.hasText()
        ? Optional.empty()
        : new EncodingCheck(path, encoding, patterns).ofTail(Excerpt.of(bytes, false));
  }

  /** For a scan that numbers lines. */
  public Optional<Warning> ofLineEnds(byte[] head) {
    String text = encoding.decode(head).stripTrailing();
    return text.indexOf('\n') < 0 && text.indexOf('\r') >= 0 && text.indexOf(0) < 0
        ? Optional.of(Cause.CR_ALONE.about(path))
        : Optional.empty();
  }

  private Optional<Warning> packing(Excerpt head, boolean isStored) {
    boolean misnamed = isStored && Codecs.isNamedAsCompressed(path);
    if (misnamed && head.bytes().length <= TOO_SHORT) {
      return Optional.of(Cause.EMPTY_COMPRESSED.about(path));
    }
    Optional<Warning> known =
        Containers.archive(head)
            .map(name -> Cause.ARCHIVE.about(path, name))
            .or(() -> Containers.container(head).map(name -> Cause.CONTAINER.about(path, name)));
    if (known.isPresent()) {
      return known;
    }
    if (misnamed && !head.isUtf8()) {
      return Optional.of(Cause.UNKNOWN_COMPRESSION.about(path));
    }
    return encoding.extendsAscii() && Containers.looksCompressed(head)
        ? Optional.of(Cause.RANDOM_BYTES.about(path))
        : Optional.empty();
  }
}
