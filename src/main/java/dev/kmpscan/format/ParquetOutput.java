package dev.kmpscan.format;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** The Parquet library's view of a stream that is open already. */
public final class ParquetOutput extends PositionOutputStream implements OutputFile {
  private OutputStream target;
  private long position;

  public ParquetOutput(OutputStream target) {
    this.target = target;
  }

  /** Sends the later bytes elsewhere, and returns the stream that got the earlier ones. */
  public OutputStream redirect(OutputStream next) {
    OutputStream previous = target;
    target = next;
    return previous;
  }

  @Override
  public void write(int value) throws IOException {
    target.write(value);
    position++;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    target.write(bytes, offset, length);
    position += length;
  }

  @Override
  public void close() throws IOException {
    target.close();
  }

  @Override
  public long getPos() {
    return position;
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) {
    return this;
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) {
    return this;
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }
}
