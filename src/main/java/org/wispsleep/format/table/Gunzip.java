package org.wispsleep.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * The JDK's gzip reader calls itself for each empty member; this stops it before the stack does.
 */
final class Gunzip extends GZIPInputStream {
  private static final int MAX_EMPTY_MEMBERS = 100;

  private int depth;

  Gunzip(InputStream in) throws IOException {
    super(in, 1 << 16);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (depth > MAX_EMPTY_MEMBERS) {
      throw new ZipException("one empty part follows another");
    }
    depth++;
    try {
      return super.read(buffer, offset, length);
    } finally {
      depth--;
    }
  }
}
