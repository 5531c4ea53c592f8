package org.wispsleep.format.table;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;

/** Reads and writes single times, which are Unix milliseconds. */
public final class Times {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,19}(?:\\.\\d{1,9})?");
  private static final Pattern COMPACT_DATE =
      Pattern.compile("(?:19[7-9]|20\\d)\\d[01]\\d[0-3]\\d(?:\\d{4}|\\d{6})?");

  private Times() {}

  /**
   * Reads ISO 8601 and its common variants, a date alone (the start of that day), or Unix time in
   * s, ms, µs or ns. A space may stand for the {@code +} of an offset, as it does after a URL has
   * been decoded.
   *
   * @param zone the zone of a time that has no offset; without one it is refused
   */
  public static long parse(String text, @Nullable ZoneId zone) {
    String time = Delimiter.trim(text, 0, text.length());
    try {
      if (NUMBER.matcher(time).matches() && !isCompactDate(time)) {
        double value = Double.parseDouble(time);
        return Unit.ofUnixTime(value).unixMillis(value);
      }
      return DateTimes.alone(zone).parse(time);
    } catch (BadValue e) {
      throw UserException.invalid(TextFiles.quote(time) + " " + e.problem());
    }
  }

  /** ISO 8601 with an offset, always with seconds, and with milliseconds unless they are 0. */
  public static String format(long millis, ZoneId zone) {
    var time = OffsetDateTime.ofInstant(Instant.ofEpochMilli(millis), zone);
    var text = new StringBuilder(32).append(time.toLocalDate());
    twoDigits(text.append('T'), time.getHour());
    twoDigits(text.append(':'), time.getMinute());
    twoDigits(text.append(':'), time.getSecond());
    int fraction = Math.floorMod(millis, 1000);
    if (fraction != 0) {
      twoDigits(text.append('.').append(fraction / 100), fraction % 100);
    }
    return text.append(time.getOffset().getId()).toString();
  }

  /** Whether digits spell 20260409 or 20260409142420, which as Unix times would be absurd. */
  static boolean isCompactDate(String digits) {
    return COMPACT_DATE.matcher(digits).matches();
  }

  private static void twoDigits(StringBuilder text, int value) {
    text.append((char) ('0' + value / 10)).append((char) ('0' + value % 10));
  }
}
