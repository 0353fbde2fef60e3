package dev.kmpscan.input.record.parquet;

import dev.kmpscan.input.record.FieldSelector;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A VARIANT, or a part of one that its writer has shredded into columns. Its content is divided
 * between the encoded column {@code value} and the ordinary columns below {@code typed_value}, and
 * either may be missing. Neither name appears in a path.
 */
final class VariantNode implements Node {
  private final ColumnNode metadata;
  private final boolean isWhole;
  private final @Nullable ColumnNode encoded;
  private final @Nullable Node typed;

  private @Nullable FieldSelector own;

  /** The strings of the encoded column, until they have all been given. */
  private @Nullable VariantStrings strings;

  private boolean inTyped;

  /** The parts of a VARIANT share its {@code metadata}, so only the whole moves that column on. */
  VariantNode(
      ColumnNode metadata, boolean isWhole, @Nullable ColumnNode encoded, @Nullable Node typed) {
    this.metadata = metadata;
    this.isWhole = isWhole;
    this.encoded = encoded;
    this.typed = typed;
  }

  @Override
  public void begin(FieldSelector selector) {
    own = selector;
    inTyped = false;
    strings =
        encoded != null && encoded.hasValue()
            ? new VariantStrings(metadata.bytes(), encoded.bytes(), selector)
            : null;
  }

  @Override
  public @Nullable ByteBuffer next() {
    if (!inTyped) {
      ByteBuffer text = strings == null ? null : strings.next();
      if (text != null) {
        return text;
      }
      beginTyped();
    }
    ByteBuffer text = typed == null ? null : typed.next();
    if (text == null && isWhole) {
      metadata.consume();
    }
    return text;
  }

  @Override
  public ColumnNode anyColumn() {
    return encoded != null ? encoded : typed != null ? typed.anyColumn() : metadata;
  }

  @Override
  public void appendPath(StringBuilder path) {
    if (strings != null) {
      strings.appendPath(path);
    } else {
      Objects.requireNonNull(typed).appendPath(path);
    }
  }

  private void beginTyped() {
    inTyped = true;
    strings = null;
    if (encoded != null) {
      encoded.consume();
    }
    if (typed != null) {
      typed.begin(Objects.requireNonNull(own));
    }
  }
}
