package dev.kmpscan.options;

import static dev.kmpscan.options.ScanOptions.ARCHIVES;
import static dev.kmpscan.options.ScanOptions.FIELD;
import static dev.kmpscan.options.ScanOptions.HEX;
import static dev.kmpscan.options.ScanOptions.ID_FIELD;
import static dev.kmpscan.options.ScanOptions.RAW;
import static dev.kmpscan.options.ScanOptions.RECORDS;

import dev.kmpscan.diagnostic.UsageException;

/** Refuses options that contradict each other, or that would be silently ignored. */
public record Combinations(Options options) {
  public void check() {
    excludes(RECORDS, RAW, HEX, ScanOptions.WIDE);
    excludes(ARCHIVES, RAW);
    excludes(ScanOptions.INDICATORS, ScanOptions.LOOSE, ScanOptions.NGRAM);
    needs(!options.holdsSequences(), "text, not sequences", ScanOptions.INDICATORS);
    needs(
        options.has(ARCHIVES),
        "--archives",
        ScanOptions.INCLUDE_MEMBER,
        ScanOptions.EXCLUDE_MEMBER);
    needs(
        options.holdsSequences(),
        "--records fasta or fastq",
        ScanOptions.BOTH_STRANDS,
        ScanOptions.IUPAC,
        ScanOptions.MISMATCHES,
        ScanOptions.CIRCULAR);
    excludes(ScanOptions.CIRCULAR, ScanOptions.WORD);
    needs(
        !options.holdsSequences(),
        "words, which sequences do not have",
        ScanOptions.LOOSE,
        ScanOptions.NGRAM,
        ScanOptions.MIN_WORDS);
    needs(options.comparesWords(), "--loose or --ngram", ScanOptions.CJK_WORDS);
    excludes(ScanOptions.CJK_WORDS, ScanOptions.WORD);
    needs(options.allowsScores(), "--ngram and --records", ScanOptions.MIN_COVERAGE);

    PatternFormat format = options.get(ScanOptions.PATTERN_FORMAT);
    boolean isTable = format.hasFields();
    needs(format == PatternFormat.CSV, "--pattern-format csv", ScanOptions.NO_PATTERN_HEADER);
    needs(
        isTable,
        "--pattern-format csv, jsonl, json or parquet",
        ScanOptions.PATTERN_FIELD,
        ScanOptions.LABEL_FIELD);
    needs(options.has(ScanOptions.PATTERN_FILE), "-f FILE", ScanOptions.PATTERN_FORMAT);
    needs(
        !isTable || options.has(ScanOptions.PATTERN_FIELD),
        "--pattern-field",
        ScanOptions.PATTERN_FORMAT);
    boolean isJson =
        options
            .find(RECORDS)
            .filter(records -> records == RecordFormat.JSONL || records == RecordFormat.JSON)
            .isPresent();
    needs(isJson, "--records jsonl or json", ScanOptions.RECORD_PATH);
    excludes(ScanOptions.WHOLE, ScanOptions.SNIPPET, ScanOptions.SHOW_LINE);
    boolean hasFields = options.has(RECORDS) && !options.holdsSequences();
    needs(hasFields, "--records jsonl, json or parquet", FIELD, ID_FIELD);
  }

  private void excludes(Option<?> option, Option<?>... others) {
    for (Option<?> other : others) {
      if (options.has(option) && options.has(other)) {
        throw new UsageException("--" + option.name() + " does not go with --" + other.name());
      }
    }
  }

  private void needs(boolean met, String what, Option<?>... dependents) {
    for (Option<?> option : dependents) {
      if (!met && options.has(option)) {
        throw new UsageException("--" + option.name() + " needs " + what);
      }
    }
  }
}
