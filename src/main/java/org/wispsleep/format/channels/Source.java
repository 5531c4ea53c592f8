package org.wispsleep.format.channels;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.format.table.HeapLimit;
import org.wispsleep.format.table.TimeCheck;
import org.wispsleep.timeline.Interval;

/**
 * A file that can be read more than once, and how to place it in time.
 *
 * @param name what messages call it
 * @param start the origin of relative times, which also replaces an EDF file's own start
 * @param zone of times that have no offset
 * @param largest the most bytes to accept, after decompression
 * @param longest the most time that the file may cover
 * @param latest the latest time allowed, in Unix milliseconds
 * @param memory the most bytes of heap that reading it may be expected to take
 */
public record Source(
    Bytes bytes,
    String name,
    @Nullable Long start,
    @Nullable ZoneId zone,
    long largest,
    Duration longest,
    @Internal long latest,
    @Internal long memory) {

  /** A file that may lie at any time. */
  public Source(
      Bytes bytes,
      String name,
      @Nullable Long start,
      @Nullable ZoneId zone,
      long largest,
      Duration longest) {
    this(
        bytes,
        name,
        start,
        zone,
        largest,
        longest,
        Long.MAX_VALUE,
        Runtime.getRuntime().maxMemory());
  }

  /** Opens the file at its first byte. */
  public interface Bytes {
    InputStream open() throws IOException;
  }

  /** The zone of a format that has no way to write one. */
  ZoneId zoneOrUtc() {
    return zone == null ? ZoneOffset.UTC : zone;
  }

  HeapLimit heap() {
    return new HeapLimit(name, memory);
  }

  /** A check of the file's rows, which messages call by a word such as "line". */
  TimeCheck timeCheck(String row) {
    return new TimeCheck(name, row, latest, longest);
  }

  /** The time that the file covers, unless that is too long or ends in the future. */
  Interval covering(double from, double to) {
    long first = (long) Math.floor(from);
    TimeCheck.ofWhole(name, first, Math.rint(to), latest, longest);
    return new Interval(first, Math.round(to));
  }
}
