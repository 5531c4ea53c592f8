package org.wispsleep.format.table;

import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the many ways in which people and programs spell a date and time. */
final class Spellings {
  private static final String EXAMPLE = "write it as in 2026-04-09T22:30:00+02:00";
  private static final int LONGEST = 100;
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?";
  private static final String DAY = "(?<d>\\d\\d?)(?:st|nd|rd|th)?";
  private static final String YEAR = "(?<y>\\d{4})";
  private static final Pattern EITHER_ORDER = date("(?<a>\\d\\d?)[/-](?<b>\\d\\d?)[/-]" + YEAR);
  private static final List<Pattern> DATES =
      List.of(
          date(YEAR + "[-/.](?<m>\\d\\d?|[a-z]{3,9})[-/.]" + DAY),
          date(YEAR + "(?<m>\\d\\d)(?<d>\\d\\d)"),
          date(DAY + "\\. ?(?<m>\\d\\d?)\\. ?" + YEAR),
          date(DAY + "\\.?[ /-]?(?<m>[a-z]{3,9})\\.?,?[ /-]?" + YEAR),
          date("(?<m>[a-z]{3,9})\\.? " + DAY + ",? " + YEAR));
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:[t_-]|,? (?:at )?|)(?<h>\\d\\d?(?=[:.])|\\d\\d)(?<mark>[:.]?)(?<min>\\d\\d)"
              + "(?:\\k<mark>(?<s>\\d\\d)(?:[.,](?<fraction>\\d+))?)?"
              + "(?: ?(?<half>[ap])\\.?m\\b\\.?)?(?<zone>.*)",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern OFFSET =
      Pattern.compile(
          "(?: ?(?:z|utc|gmt))?(?:(?: ?(?<sign>[+-])| )(?<h>\\d\\d?)(?::?(?<min>\\d\\d))?)?"
              + "(?: ?\\[.+\\]| \\(.+\\)|(?<=\\d) [a-z]{3,5})?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern SHORT_YEAR = Pattern.compile("\\d\\d?[./-]\\w{1,3}[./-]\\d\\d\\b.*");

  private final boolean spaceIsPlus;

  /** Whether 13/04 or 04/13 has shown the file's order. */
  private @Nullable Boolean dayFirst;

  /** Where a space is no plus, {@code 22:30:00 255} is refused, not read as an offset of 2:55. */
  Spellings(boolean spaceIsPlus) {
    this.spaceIsPlus = spaceIsPlus;
  }

  /** The zone serves only to find when a date that stands alone begins. */
  Stamp parse(String written, @Nullable ZoneId zone) throws BadValue {
    String text =
        written.length() > LONGEST ? "" : SPACES.matcher(written).replaceAll(" ").replace('−', '-');
    for (Pattern pattern : DATES) {
      Matcher date = pattern.matcher(text);
      if (date.lookingAt()) {
        var day = LocalDate.of(number(date, "y"), month(date.group("m")), number(date, "d"));
        return at(day, text.substring(date.end()), zone);
      }
    }
    Matcher date = EITHER_ORDER.matcher(text);
    if (date.lookingAt()) {
      return at(inEitherOrder(date), text.substring(date.end()), zone);
    }
    if (SHORT_YEAR.matcher(text).matches()) {
      throw new BadValue("is ambiguous: its year has two digits; " + EXAMPLE);
    }
    throw new BadValue(
        (text.matches("\\d\\d?:\\d\\d.*") ? "has no date; " : "is not a date and time; ")
            + EXAMPLE);
  }

  private LocalDate inEitherOrder(Matcher date) throws BadValue {
    int a = number(date, "a");
    int b = number(date, "b");
    if (a > 12 || b > 12) {
      if (dayFirst != null && dayFirst != (a > 12)) {
        throw new BadValue(
            "has its day and month the other way round from earlier rows; " + EXAMPLE);
      }
      dayFirst = a > 12;
    } else if (dayFirst == null && a != b) {
      throw new BadValue("is ambiguous: the day or the month may come first; " + EXAMPLE);
    }
    int year = number(date, "y");
    return Boolean.TRUE.equals(dayFirst) ? LocalDate.of(year, b, a) : LocalDate.of(year, a, b);
  }

  private Stamp at(LocalDate day, String rest, @Nullable ZoneId zone) throws BadValue {
    if (rest.isEmpty()) {
      return new Stamp(
          zone == null ? day.atStartOfDay() : day.atStartOfDay(zone).toLocalDateTime(),
          0,
          false,
          null);
    }
    Matcher clock = CLOCK.matcher(rest);
    if (!clock.matches()) {
      throw new BadValue("has no time of day that can be read; " + EXAMPLE);
    }
    int hour = number(clock, "h");
    String half = clock.group("half");
    if (half != null) {
      if (hour > 12) {
        throw new BadValue("has an hour above 12 with AM or PM; " + EXAMPLE);
      }
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    int minute = number(clock, "min");
    int second = number(clock, "s");
    boolean endOfDay = hour == 24 && minute == 0 && second == 0;
    String fraction = Objects.requireNonNullElse(clock.group("fraction"), "");
    return new Stamp(
        endOfDay ? day.plusDays(1).atStartOfDay() : day.atTime(hour, minute, second),
        Stamp.millis(fraction, 0, fraction.length()),
        clock.group("s") != null,
        zone(clock.group("zone")));
  }

  private @Nullable ZoneId zone(String text) throws BadValue {
    if (text.isEmpty()) {
      return null;
    }
    Matcher offset = OFFSET.matcher(text);
    if (offset.matches()
        && (offset.group("h") == null
            ? text.matches("(?i) ?(z|utc|gmt).*")
            : spaceIsPlus || offset.group("sign") != null)) {
      int sign = "-".equals(offset.group("sign")) ? -1 : 1;
      return ZoneOffset.ofHoursMinutes(sign * number(offset, "h"), sign * number(offset, "min"));
    }
    String region = text.replaceAll("[ \\[\\]]", "");
    if (region.contains("/") && ZoneId.getAvailableZoneIds().contains(region)) {
      return ZoneId.of(region);
    }
    throw new BadValue(
        "does not end in an offset or a zone (names such as CST are ambiguous); " + EXAMPLE);
  }

  private static int month(String text) throws BadValue {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    for (Month month : Month.values()) {
      if (month.name().regionMatches(true, 0, text, 0, text.length())) {
        return month.getValue();
      }
    }
    throw new BadValue("does not name a month in English; " + EXAMPLE);
  }

  private static int number(Matcher matcher, String group) {
    String digits = matcher.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static Pattern date(String pattern) {
    return Pattern.compile(WEEKDAY + pattern, Pattern.CASE_INSENSITIVE);
  }
}
