package dev.kmpscan.check;

import dev.kmpscan.codec.CodecDetector;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.text.Encoding;
import dev.kmpscan.text.FileEncoding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Checks a file by the head and tail of its content, which a scan reads anyway. It reports at most
 * one reason why matches may be hidden: the one to fix first.
 *
 * @param canSpell whether an encoding has all the characters of the patterns
 */
public record ContentCheck(
    PatternTraits patterns, Options options, boolean countsLines, Predicate<Encoding> canSpell) {
  /** No valid compressed file is this short. */
  private static final int TOO_SHORT = 3;

  /** Checks a file that was listed as empty, and so is never opened. */
  public Optional<Warning> ofEmptyFile(String path) {
    return !isRaw() && CodecDetector.isNamedAsCompressed(path)
        ? Optional.of(Cause.EMPTY_COMPRESSED.about(path))
        : Optional.empty();
  }

  /** {@code isStored} is true if no codec was recognised, so that the head is the stored bytes. */
  public List<Warning> ofHead(String path, byte[] head, FileEncoding encoding, boolean isStored) {
    if (options.has(ScanOptions.RECORDS)) {
      return unopened(path, Excerpt.of(head, false))
          .or(() -> ofRecords(path, head, encoding))
          .stream()
          .toList();
    }
    List<Warning> warnings = new ArrayList<>();
    hiding(path, head, encoding, isStored).ifPresent(warnings::add);
    if (countsLines && endsLinesInCr(encoding.encoding().decode(head).stripTrailing())) {
      warnings.add(Cause.CR_ALONE.about(path));
    }
    return warnings;
  }

  /**
   * Returns a watch for escapes in the rest of the content, unless none can hide a pattern or the
   * head already has a warning.
   */
  public Optional<EscapeWatch> watch(
      String path, byte[] head, FileEncoding encoding, Consumer<Warning> warnings) {
    if (isRaw() || !patterns.hasText() || options.holdsSequences()) {
      return Optional.empty();
    }
    EscapeCheck escapes = new EscapeCheck(path, patterns.escaped, options.comparesWords());
    return options.has(ScanOptions.RECORDS)
        ? escapes.watchValues(warnings)
        : escapes
            .watchFile(Excerpt.of(head, head.length < FileInput.HEAD), warnings)
            .filter(watch -> hiding(path, head, encoding, false).isEmpty());
  }

  /** Checks the end of a file, where appended data in another format or encoding shows. */
  public Optional<Warning> ofTail(String path, byte[] head, byte[] tail, FileEncoding encoding) {
    if (isRaw()) {
      return Optional.empty();
    }
    Excerpt end = Excerpt.of(tail, false);
    Optional<Warning> warning =
        Containers.endsInZip(end)
            ? Optional.of(Cause.LATE_ZIP.about(path))
            : encodingCheck(path, encoding).ofTail(end).filter(any -> patterns.hasText());
    return warning.filter(any -> hiding(path, head, encoding, true).isEmpty());
  }

  /**
   * With {@code --records} few checks are needed, because values are decoded and undecodable input
   * is an error.
   */
  private Optional<Warning> ofRecords(String path, byte[] bytes, FileEncoding file) {
    SpellingCheck spelling = new SpellingCheck(path, patterns);
    Excerpt head = Excerpt.of(bytes, bytes.length < FileInput.HEAD);
    return switch (options.find(ScanOptions.RECORDS).orElseThrow()) {
      case FASTA, FASTQ ->
          options.get(ScanOptions.IUPAC)
              ? Optional.empty()
              : new SequenceCheck(path, patterns).ofBases(file.encoding().decode(bytes));
      case PARQUET -> spelling.ofUnseenText();
      case JSON, JSONL ->
          patterns.isAscii()
              ? Optional.empty()
              : encodingCheck(path, file)
                  .ofHead(head)
                  .or(() -> spelling.ofDecodedJson(head, file.encoding()));
    };
  }

  private Optional<Warning> hiding(String path, byte[] bytes, FileEncoding file, boolean isStored) {
    Excerpt head = Excerpt.of(bytes, bytes.length < FileInput.HEAD);
    Encoding encoding = file.encoding();
    boolean hasMark = file.markLength() > 0;
    Optional<Warning> warning = Optional.empty();
    if (bytes.length > 0 && !isRaw()) {
      if (!hasMark) {
        warning =
            new SequenceCheck(path, patterns)
                .ofPackedFormat(head)
                .or(() -> packing(path, head, encoding, isStored));
      }
      if (patterns.hasText()) {
        warning =
            warning
                .or(() -> encodingCheck(path, file).ofHead(head))
                .or(
                    () ->
                        new SpellingCheck(path, patterns)
                            .of(head, encoding, options.comparesWords()));
      }
    }
    return warning.isPresent() || canSpell.test(encoding)
        ? warning
        : Optional.of(Cause.CANNOT_SPELL.about(path, encoding.name()));
  }

  private EncodingCheck encodingCheck(String path, FileEncoding file) {
    return new EncodingCheck(
        path, file.encoding(), file.markLength() > 0, patterns, options.get(ScanOptions.WIDE));
  }

  /** With {@code --raw} the user wants the stored bytes, whatever they are. */
  private boolean isRaw() {
    return options.get(ScanOptions.RAW);
  }

  private static boolean endsLinesInCr(String text) {
    return text.indexOf('\n') < 0 && text.indexOf('\r') >= 0 && text.indexOf(0) < 0;
  }

  /**
   * Warns of an archive that was not opened. With {@code --archives}, this happens only to content
   * that looks like an archive but was not accepted as one.
   */
  private Optional<Warning> unopened(String path, Excerpt head) {
    Cause cause = options.get(ScanOptions.ARCHIVES) ? Cause.ARCHIVE : Cause.UNOPENED;
    return Containers.openable(head).map(name -> cause.about(path, name));
  }

  private Optional<Warning> packing(
      String path, Excerpt head, Encoding encoding, boolean isStored) {
    boolean misnamed = isStored && CodecDetector.isNamedAsCompressed(path);
    if (misnamed && head.bytes().length <= TOO_SHORT) {
      return Optional.of(Cause.EMPTY_COMPRESSED.about(path));
    }
    Optional<Warning> known =
        unopened(path, head)
            .or(() -> Containers.archive(head).map(name -> Cause.ARCHIVE.about(path, name)))
            .or(() -> Containers.table(head).map(name -> Cause.TABLE.about(path, name)))
            .or(() -> Containers.container(head).map(name -> Cause.CONTAINER.about(path, name)));
    if (known.isPresent()) {
      return known;
    }
    if (Containers.isParquet(head)) {
      return Optional.of(Cause.PARQUET.about(path));
    }
    if (Containers.hasLateZip(head)) {
      return Optional.of(Cause.LATE_ZIP.about(path));
    }
    if (misnamed && !head.isUtf8()) {
      return Optional.of(Cause.UNKNOWN_COMPRESSION.about(path));
    }
    return encoding.extendsAscii() && Containers.looksCompressed(head)
        ? Optional.of(Cause.RANDOM_BYTES.about(path))
        : Optional.empty();
  }
}
