package org.wispsleep.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;

/** Refuses to yield more than a given number of bytes. */
final class CappedStream extends InputStream {
  /** Beyond this size, text may be only so many times as long as its gzip file. */
  private static final long ANY_RATIO_BYTES = 64 << 20;

  private static final long MOST_RATIO = 400;

  private final InputStream source;
  private final String name;
  private final long maxBytes;
  private long count;
  private @Nullable CappedStream packed;

  CappedStream(InputStream source, String name, long maxBytes) {
    this.source = source;
    this.name = name;
    this.maxBytes = maxBytes;
  }

  /**
   * Says that this is the text of a gzip stream. Then {@link #close} reaches the source, which
   * otherwise stays its owner's to close.
   */
  CappedStream unpacking(CappedStream gzip) {
    packed = gzip;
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
    if (packed != null) {
      source.close();
    }
  }

  private void count(int bytes) {
    count += bytes;
    if (packed != null && count > ANY_RATIO_BYTES && count > MOST_RATIO * packed.count) {
      throw UserException.tooLarge(
          name
              + " unpacks to more than "
              + MOST_RATIO
              + " times its size; if it is a real recording, unpack it first");
    }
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
