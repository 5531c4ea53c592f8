package org.wispsleep.format.table;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as written.
 *
 * @param millis the fraction of the second, rounded, so up to 1000
 * @param zone the offset or zone written after it, if any
 */
record Stamp(LocalDateTime local, int millis, boolean hasSeconds, @Nullable ZoneId zone) {
  private static final String SHAPE = "0000-00-00T00:00:00";

  /** Quickly reads the form that programs write, or gives null for any other. */
  static @Nullable Stamp ofIso(String text) {
    if (!hasIsoShape(text)) {
      return null;
    }
    int end = SHAPE.length();
    int millis = 0;
    if (end + 1 < text.length() && text.charAt(end) == '.' && isDigit(text.charAt(end + 1))) {
      int from = ++end;
      while (end < text.length() && isDigit(text.charAt(end))) {
        end++;
      }
      millis = millis(text, from, end);
    }
    ZoneOffset offset = offset(text, end);
    if (offset == null && end < text.length()) {
      return null;
    }
    var local =
        LocalDateTime.of(
            two(text, 0) * 100 + two(text, 2),
            two(text, 5),
            two(text, 8),
            two(text, 11),
            two(text, 14),
            two(text, 17));
    return new Stamp(local, millis, true, offset);
  }

  /** The digits after a decimal mark, rounded to milliseconds. */
  static int millis(String text, int from, int to) {
    int tenths = 0;
    for (int i = from; i < from + 4; i++) {
      tenths = tenths * 10 + (i < to ? text.charAt(i) - '0' : 0);
    }
    return (tenths + 5) / 10;
  }

  private static boolean hasIsoShape(String text) {
    if (text.length() < SHAPE.length()) {
      return false;
    }
    for (int i = 0; i < SHAPE.length(); i++) {
      char wanted = SHAPE.charAt(i);
      char c = text.charAt(i);
      if (wanted == '0' ? !isDigit(c) : (c != wanted && !(wanted == 'T' && c == ' '))) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable ZoneOffset offset(String text, int at) {
    int length = text.length() - at;
    if (length == 1 && text.charAt(at) == 'Z') {
      return ZoneOffset.UTC;
    }
    if (length != 6 || text.charAt(at + 3) != ':') {
      return null;
    }
    char sign = text.charAt(at);
    int hours = two(text, at + 1);
    int minutes = two(text, at + 4);
    if (hours < 0 || minutes < 0 || (sign != '+' && sign != '-')) {
      return null;
    }
    return sign == '+'
        ? ZoneOffset.ofHoursMinutes(hours, minutes)
        : ZoneOffset.ofHoursMinutes(-hours, -minutes);
  }

  /** Two digits as a number, or -1. */
  private static int two(String text, int at) {
    char tens = text.charAt(at);
    char ones = text.charAt(at + 1);
    return isDigit(tens) && isDigit(ones) ? (tens - '0') * 10 + (ones - '0') : -1;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
