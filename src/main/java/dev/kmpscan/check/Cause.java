package dev.kmpscan.check;

import dev.kmpscan.diagnostic.Warning;

/**
 * The problems that the checks can find, each with its advice. Advice may name only options that
 * exist.
 */
enum Cause {
  EMPTY_COMPRESSED("named as compressed, but too short to be: if it was cut, fetch it again"),
  UNKNOWN_COMPRESSION(
      "named as compressed, but in no format kmpscan reads, so scanned as bytes: unpack it first"),
  UNOPENED(
      "%s data, scanned as bytes: text that it packs, or holds in a UTF-16 member, is not seen, so add --archives"),
  PARQUET(
      "Parquet data, scanned as bytes: text that it packs or encodes is not seen, so try --records parquet"),
  TABLE(
      "%s data, scanned as bytes: text that it packs or encodes is not seen, so "
          + Warning.SEE_TABLE_RECIPE),
  LATE_ZIP(
      "has a zip after other bytes, whose compressed members are not seen: unpack it with unzip, and scan the result"),
  CONTAINER(
      "%s data, scanned as bytes: text that it packs or encodes is not seen, so unpack it first"),
  ARCHIVE(
      "%s data, scanned as bytes: text in a compressed or UTF-16 member is not seen, so unpack it first"),
  RANDOM_BYTES(
      "looks compressed or encrypted, and is scanned as bytes: unpack it first, or say --raw if its bytes are meant"),
  WRONG_ENCODING("read as %s but looks like %s, so matches may be missed: try --encoding %s"),
  NOT_UTF_8("not UTF-8, so a pattern that is not ASCII may be missed: see --encoding"),
  CANNOT_SPELL("read as %s (--encoding), which cannot spell a pattern"),
  PARTLY_WIDE("may hold UTF-16 text among other bytes, which is missed: try --wide"),
  PARTLY_NARROW("read as %s but partly something else, so matches may be missed: try %s"),
  FASTA(
      "FASTA, where line breaks, lower case and the other strand hide matches: try --records fasta --both-strands -i"),
  FASTQ(
      "FASTQ, where the other strand hides matches and qualities give false ones: try --records fastq --both-strands"),
  FLAT_FILE(
      "%s, where numbers, spaces and lower case break up the bases: convert it to FASTA, and use --records fasta -i"),
  PACKED_BASES("%s, which packs its bases into bits: convert it with %s, and use --records %s"),
  OTHER_NUCLEIC_ACID(
      "holds %s, so a pattern's %s matches nothing: write the pattern with %s, or for FASTA and FASTQ use --records with --iupac"),
  JSON_ESCAPES("JSON, whose escapes may hide a pattern: try --records jsonl, or json"),
  JSON_IN_JSON(
      "JSON with more JSON in its strings, whose escapes may hide a pattern: try --records jsonl, or json, and add each pattern's escaped spelling, such as -e 'caf\\u00e9' for café"),
  JSON_IN_VALUE(
      "has JSON inside a value, whose escapes may hide a pattern: add each pattern's escaped spelling, such as -e 'caf\\u00e9' for café"),
  JSON_IN_LINES(
      "has JSON inside its lines, whose escapes may hide a pattern: add each pattern's escaped spelling, such as -e 'caf\\u00e9' for café"),
  CSV_ESCAPES(
      "CSV, whose quoting or JSON escapes may hide a pattern: add each pattern as the file spells it, such as -e 'said \"\"hi\"\"', -e 'said \\\"hi\\\"' or -e 'caf\\u00e9'; or "
          + Warning.SEE_TABLE_RECIPE),
  DECOMPOSED_TEXT("has decomposed accents (NFD), which hide a pattern: try --normalize"),
  COMPOSED_TEXT("has composed accents (NFC), which a pattern has decomposed: try --normalize"),
  DECOMPOSED_PATTERN("has decomposed accents (NFD), which most files compose: try --normalize"),
  CRLF(
      "its lines end in CR LF, and a pattern's in LF alone: add that spelling with -e, or try --loose"),
  CR_ALONE("its lines end in CR alone, and `line` counts only LF: use offset, or convert the file"),

  PADDED_PATTERN(
      "starts or ends with a space or an invisible character, which must match too: try --tidy-patterns"),
  ODD_SPACE(
      "holds a no-break or zero-width space or a soft hyphen, which must match too: retype it, or try --loose"),
  DEFANGED_PATTERN("looks defanged, and is searched as written: try --tidy-patterns"),
  COMMENT_LINE("looks like a comment, and is searched as a pattern: try --tidy-patterns"),
  TRAILING_COMMENT("ends in what looks like a comment, which must match too: try --tidy-patterns"),
  ADDRESS_RANGE("is a range of addresses, and is searched as text: try --indicators"),
  HOSTS_LINE("is a line of a hosts file, and is searched whole: try --indicators"),
  EXTRA_COLUMNS(
      "has a score or a remark after its indicator, which must match too: try --indicators"),
  DOMAIN_RULE("is a rule for a domain, and is searched with its * or ||: try --indicators"),
  STIX_PATTERN("is a STIX pattern, and is searched whole: keep only the value between its quotes"),
  BASE_CLASSES(
      "has bases in brackets, which are searched as written: use a code, such as W for [AT], with --records fasta --iupac"),
  STRUCTURED_LIST("looks like %s, and each whole line is searched: try --pattern-format %s"),
  NARROW_LINE("looks like UTF-8 added to a %s list, and is misread: save the whole list as UTF-8");

  private final String message;

  Cause(String message) {
    this.message = message;
  }

  Warning about(String subject, Object... details) {
    // The text is interned so that a task's warnings about many files serialise it only once.
    String cause = details.length == 0 ? message : message.formatted(details).intern();
    return new Warning(subject, cause, this != CR_ALONE && this != COMMENT_LINE);
  }
}
