package dev.kmpscan.input.record.stream;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Checks and passes numbers, {@code true}, {@code false} and {@code null}. Like Spark, it also
 * takes the {@code NaN} and {@code Infinity} that Python writes, and a signed {@code INF}.
 */
final class JsonLiteral {
  private final ContentCursor in;
  private @Nullable RecordId copy;

  JsonLiteral(ContentCursor in) {
    this.in = in;
  }

  /** Passes the literal at the cursor, and appends it to {@code id} as it is written. */
  void pass(@Nullable RecordId id) throws IOException {
    copy = id;
    switch (in.peek()) {
      case 't' -> word("true");
      case 'f' -> word("false");
      case 'n' -> word("null");
      case 'N' -> word("NaN");
      case 'I' -> word("Infinity");
      case '+' -> {
        take('+');
        infinity();
      }
      default -> number();
    }
    int next = in.peek();
    if (next > ' ' && next != ',' && next != '}' && next != ']') {
      throw in.unexpected("JSON", "the end of a value");
    }
  }

  private void number() throws IOException {
    boolean signed = take('-');
    if (signed && in.peek() == 'I') {
      infinity();
      return;
    }
    if (!take('0')) {
      digits(signed ? "a digit" : "a value");
    }
    if (take('.')) {
      digits("a digit");
    }
    if (take('e') || take('E')) {
      take(in.peek() == '+' ? '+' : '-');
      digits("a digit");
    }
  }

  private void infinity() throws IOException {
    word(in.peek() == 'I' && in.peek(in.unit()) == 'N' ? "INF" : "Infinity");
  }

  private void digits(String expected) throws IOException {
    int next = in.peek();
    if (next < '0' || next > '9') {
      throw in.unexpected("JSON", expected);
    }
    for (; next >= '0' && next <= '9'; next = in.peek()) {
      consume(next);
    }
  }

  private void word(String word) throws IOException {
    for (int i = 0; i < word.length(); i++) {
      if (!take(word.charAt(i))) {
        throw in.unexpected("JSON", i == 0 ? word : "the rest of " + word);
      }
    }
  }

  private boolean take(int character) throws IOException {
    boolean found = in.peek() == character;
    if (found) {
      consume(character);
    }
    return found;
  }

  private void consume(int character) throws MalformedRecord {
    in.advanceAscii(1);
    if (copy != null) {
      copy.append(character);
    }
  }
}
