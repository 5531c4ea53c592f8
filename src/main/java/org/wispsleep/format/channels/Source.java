package org.wispsleep.format.channels;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Interval;

/**
 * A file that can be read more than once, and how to place it in time.
 *
 * @param name what messages call it
 * @param start the origin of relative times, which also replaces an EDF file's own start
 * @param zone of times that have no offset
 * @param largest the most bytes to accept, after decompression
 * @param longest the most time that the file may cover
 */
public record Source(
    Bytes bytes,
    String name,
    @Nullable Long start,
    @Nullable ZoneId zone,
    long largest,
    Duration longest) {

  /** Opens the file at its first byte. */
  public interface Bytes {
    InputStream open() throws IOException;
  }

  /** The zone of a format that has no way to write one. */
  ZoneId zoneOrUtc() {
    return zone == null ? ZoneOffset.UTC : zone;
  }

  /** The time that the file covers, unless that is too long. */
  Interval covering(double from, double to) {
    var span = new Interval((long) Math.floor(from), Math.round(to));
    if (!(to - from <= longest.toMillis())) {
      throw UserException.tooLarge(
          "%s runs from %s to %s, which is more than %s days; look for a wrong time, or split it"
              .formatted(
                  name,
                  Instant.ofEpochMilli(span.start()),
                  Instant.ofEpochMilli(span.end()),
                  longest.toDays()));
    }
    return span;
  }
}
