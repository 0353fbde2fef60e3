package dev.kmpscan.input.record.stream;

import dev.kmpscan.input.ResumePoint;
import dev.kmpscan.input.record.Observations;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records in a file's JSON documents. A document is one record, unless {@code
 * --record-path} says where in it the records are. A subclass says what lies between documents.
 */
abstract class JsonReader extends WholeRecordReader<JsonParser> {
  /** Parses what lies around the records of a document. It is null without a record path. */
  private final @Nullable JsonParser outer;

  /** The start of the document that the cursor is in, if there is a record path. */
  private @Nullable ResumePoint document;

  /** The start of the last document, if the file ends in it: it may still be being written. */
  private @Nullable ResumePoint cutDocument;

  private long documents;

  JsonReader(RecordSplit split) {
    super(split, in -> new JsonParser(split, split.options(), in));
    outer =
        split
            .options()
            .aroundRecords()
            .map(options -> new JsonParser(split, options, in))
            .orElse(null);
  }

  /** Moves to the first character of the next document. False where the next split takes over. */
  abstract boolean findDocument() throws IOException;

  /** Checks what must follow a document. */
  void endDocument() throws IOException {}

  /** Passes the rest of a malformed document. False if the format does not show where that ends. */
  boolean skipDocument() throws IOException {
    return false;
  }

  @Override
  final boolean findRecord() throws IOException {
    if (outer == null) {
      return findDocument();
    }
    while (document == null || !outer.nextRecord()) {
      if (document != null) {
        endDocument();
        documents++;
        document = null;
      }
      if (!findDocument()) {
        return false;
      }
      document = here();
      outer.begin();
    }
    return true;
  }

  @Override
  final void endRecord() throws IOException {
    if (outer == null) {
      endDocument();
    }
  }

  @Override
  final boolean skipRecord() throws IOException {
    boolean skipped = skipDocument();
    cutDocument = in.peek() == ContentCursor.END ? document : null;
    document = null;
    return skipped;
  }

  @Override
  final ResumePoint resumePoint(ResumePoint boundary) {
    return cutDocument != null ? cutDocument : boundary;
  }

  @Override
  final Observations observations() {
    return outer == null
        ? super.observations()
        : super.observations()
            .and(
                Observations.ofDocuments(
                    documents > 0, !outer.observations(documents).fieldsFound().isEmpty()));
  }
}
