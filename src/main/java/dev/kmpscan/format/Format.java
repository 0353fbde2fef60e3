package dev.kmpscan.format;

/** The forms that results can take. */
public enum Format {
  TEXT("txt"),
  JSONL("jsonl"),
  CSV("csv"),
  BED("bed"),
  PARQUET("parquet");

  private final String extension;

  Format(String extension) {
    this.extension = extension;
  }

  public String extension() {
    return extension;
  }
}
