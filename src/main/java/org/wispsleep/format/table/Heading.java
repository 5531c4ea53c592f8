package org.wispsleep.format.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One cell of a header.
 *
 * @param whole all of its letters and digits, in lower case
 * @param stem the same without the unit
 * @param unit such as {@code ms}, or empty
 */
record Heading(String text, String whole, String stem, String unit) {
  private static final int LONGEST = 200;
  private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern BRACKETED = Pattern.compile("([^(\\[]+)[(\\[]([^)\\]]*)[)\\]]\\W*");
  private static final String UNITS =
      "(?iu:[mnuµ]?(?:s|secs?)|(?:milli|micro|nano)?seconds|millis|micros|mins?|minutes|hours"
          + "|utc|gmt|iso|local|hex|dbm?|[kmg]?hz|rad|radians|deg|degrees|g|bpm|[muµ]v)";
  private static final Pattern SUFFIXED =
      Pattern.compile("(.+?)(?:[ _./-]+(?:in[ _])?|(?<=\\p{Ll})(?=\\p{Lu}))(" + UNITS + ")");
  private static final Pattern UNIT = Pattern.compile(UNITS + "|[-°%]|[(\\[]\\D{0,20}[)\\]]");

  static Heading of(String text) {
    if (text.length() <= LONGEST) {
      for (Pattern pattern : List.of(BRACKETED, SUFFIXED)) {
        Matcher parts = pattern.matcher(text);
        if (parts.matches()) {
          return new Heading(text, key(text), key(parts.group(1)), unit(parts.group(2)));
        }
      }
    }
    String key = key(text);
    return new Heading(text, key, key, "");
  }

  /** What stands in brackets, as it was written, or else the unit. */
  String remark() {
    Matcher parts = BRACKETED.matcher(text);
    return text.length() <= LONGEST && parts.matches() && unit(parts.group(2)).equals(unit)
        ? parts.group(2).strip()
        : unit;
  }

  /** A name reduced to what tells it from others. */
  static String key(String name) {
    return NOT_ALPHANUMERIC.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  static boolean isUnit(String text) {
    return UNIT.matcher(text).matches();
  }

  /** The same with a unit that was written apart from the name, unless that is empty. */
  Heading in(String written) {
    return unit(written).isEmpty() ? this : new Heading(text, whole, stem, unit(written));
  }

  boolean isCalled(String key) {
    return whole.equals(key) || stem.equals(key);
  }

  /** The one spelling of a unit. */
  static String unit(String text) {
    String unit = key(text.replace('µ', 'u').replace('μ', 'u').replace("°", "deg"));
    return switch (unit) {
      case "sec", "secs", "second", "seconds" -> "s";
      case "msec", "msecs", "millis", "millisec", "millisecond", "milliseconds" -> "ms";
      case "usec", "usecs", "micros", "microsec", "microsecond", "microseconds" -> "us";
      case "nsec", "nsecs", "nanos", "nanosecond", "nanoseconds" -> "ns";
      case "mins", "minute", "minutes" -> "min";
      case "hr", "hrs", "hour", "hours" -> "h";
      case "radians" -> "rad";
      case "degrees" -> "deg";
      default -> unit;
    };
  }
}
