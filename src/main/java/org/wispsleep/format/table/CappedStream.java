package org.wispsleep.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.wispsleep.error.UserException;

/** Refuses to yield more than a given number of bytes. */
final class CappedStream extends InputStream {
  private final InputStream source;
  private final String name;
  private final long maxBytes;
  private long count;
  private boolean closesSource;

  CappedStream(InputStream source, String name, long maxBytes) {
    this.source = source;
    this.name = name;
    this.maxBytes = maxBytes;
  }

  /** Makes {@link #close} reach the source, which otherwise stays its owner's to close. */
  CappedStream closingSource() {
    closesSource = true;
    return this;
  }

  @Override
  public int read() throws IOException {
    int value = source.read();
    count(value < 0 ? 0 : 1);
    return value;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = source.read(buffer, offset, length);
    count(Math.max(read, 0));
    return read;
  }

  /** Never 0: {@code GZIPInputStream} would take that for the end, and drop any further members. */
  @Override
  public int available() {
    return 1;
  }

  @Override
  public void close() throws IOException {
    if (closesSource) {
      source.close();
    }
  }

  private void count(int bytes) {
    count += bytes;
    if (count > maxBytes) {
      throw UserException.tooLarge(
          String.format(
              Locale.ROOT,
              "%s holds more than the limit of %,d bytes of text; use a smaller file",
              name,
              maxBytes));
    }
  }
}
