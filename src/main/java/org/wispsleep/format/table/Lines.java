package org.wispsleep.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;

/** Cuts text into numbered lines of bounded length, which may end in LF, CRLF or CR. */
final class Lines implements AutoCloseable {
  static final int MAX_LENGTH = 1 << 18;

  private final String name;
  private final Reader reader;
  private final char[] buffer = new char[MAX_LENGTH + 1];
  private int start;
  private int end;
  private long number;
  private boolean afterReturn;
  private boolean unterminated;
  private @Nullable String again;

  Lines(InputStream in, String name, long maxBytes) {
    this.name = name;
    try {
      reader = TextFiles.decode(in, name, maxBytes);
    } catch (IOException e) {
      throw TextFiles.failure(name, e);
    }
  }

  /** The next line without its ending, or null after the last. */
  @Nullable String next() {
    if (again != null) {
      String line = again;
      again = null;
      return line;
    }
    if (afterReturn && (start < end || fill()) && buffer[start] == '\n') {
      start++;
    }
    afterReturn = false;
    int length = 0;
    do {
      for (int i = start + length; i < end; i++) {
        char c = buffer[i];
        if (c <= '\r' && (c == '\n' || c == '\r')) {
          afterReturn = c == '\r';
          return take(i, i + 1);
        }
      }
      length = end - start;
    } while (fill());
    if (length == 0) {
      return null;
    }
    unterminated = true;
    return take(end, end);
  }

  /** Hands the latest line back, for {@link #next} to give again. */
  void unread(String line) {
    again = line;
  }

  String name() {
    return name;
  }

  /** The number of the latest line, from 1. */
  long number() {
    return number;
  }

  /** Whether the text ended in the middle of the latest line. */
  boolean unterminated() {
    return unterminated;
  }

  UserException error(long line, String problem) {
    return UserException.invalid(name + ", line " + line + ": " + problem);
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw TextFiles.failure(name, e);
    }
  }

  private String take(int to, int next) {
    String line = new String(buffer, start, to - start);
    start = next;
    number++;
    return line;
  }

  private boolean fill() {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      start = 0;
    }
    if (end == buffer.length) {
      throw error(
          number + 1,
          "the line is longer than " + MAX_LENGTH + " characters; check that this is a CSV file");
    }
    try {
      int read = reader.read(buffer, end, buffer.length - end);
      end += Math.max(read, 0);
      return read >= 0;
    } catch (IOException e) {
      throw TextFiles.failure(name, e);
    }
  }
}
