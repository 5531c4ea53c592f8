package org.wispsleep.format.table;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The unit of a time that is written as a number. */
enum Unit {
  HOURS("h", 3_600_000, 1),
  MINUTES("min", 60_000, 1),
  SECONDS("s", 1000, 1),
  MILLISECONDS("ms", 1, 1),
  MICROSECONDS("us", 1, 1000),
  NANOSECONDS("ns", 1, 1_000_000);

  /** In 1973. Anything less counts from the start of a recording, and none lasts three years. */
  static final long LEAST_UNIX_MILLIS = 100_000_000_000L;

  /** The start of the year 2200. */
  private static final long MOST_UNIX_MILLIS = 7_258_118_400_000L;

  private final String symbol;
  private final int times;
  private final int over;

  Unit(String symbol, int times, int over) {
    this.symbol = symbol;
    this.times = times;
    this.over = over;
  }

  /** The unit that one word names, such as {@code msec} or {@code unixms}, if it names one. */
  static @Nullable Unit named(String word) {
    String symbol = Heading.unit(word.replaceAll("(?i)unix|epoch|utc|since.*", ""));
    return Arrays.stream(values())
        .filter(unit -> unit.symbol.equals(symbol))
        .findAny()
        .orElse(null);
  }

  /** Unix times of our era differ a thousandfold between units, so their size tells which. */
  static Unit ofUnixTime(double value) {
    if (value < 1e11) {
      return SECONDS;
    }
    if (value < 1e14) {
      return MILLISECONDS;
    }
    return value < 1e17 ? MICROSECONDS : NANOSECONDS;
  }

  long millis(double value) {
    return Math.round(value * times / over);
  }

  long unixMillis(double value) throws BadValue {
    long millis = millis(value);
    if (millis < 0 || millis >= MOST_UNIX_MILLIS) {
      throw new BadValue(
          "is not a Unix time in " + this + " between 1970 and 2200; check its unit");
    }
    return millis;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
