package org.wispsleep.format.table;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a time column's name says of its unit or zone: {@code in ms}, {@code UTC+2}. */
record TimeRemark(String text) {
  private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+");

  /** Days, counts of the device's own, and multiples such as {@code 10 ms} or {@code 1/100 s}. */
  private static final Pattern OTHER_UNIT =
      Pattern.compile(
          "(?i)d|hhmm(?:ss)?|(?:days?|samples?|frames?|ticks?|epochs)\\b.*|[x×*]? ?\\d.*");

  private static final Pattern OFFSET =
      Pattern.compile("(?i)(?:utc|gmt)(?: ?([+−-])(\\d\\d?)(?::?(\\d\\d))?)?");
  private static final Pattern SHORT_ZONE = Pattern.compile("\\p{Lu}{2,4}T");

  /** The unit of times that are numbers, if one is named. */
  @Nullable Unit unit() {
    return BETWEEN_WORDS
        .splitAsStream(text)
        .map(Unit::named)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Refuses a unit for which relative times would otherwise be taken as seconds. */
  void checkUnit() throws BadValue {
    if (OTHER_UNIT.matcher(text).matches()) {
      throw new BadValue(
          "is not in a unit of time that can be read; give it in h, min, s, ms, us or ns");
    }
  }

  /** The zone of times that have no offset: the one named here, or else the one that is known. */
  @Nullable ZoneId zone(@Nullable ZoneId known) throws BadValue {
    Matcher offset = OFFSET.matcher(text);
    if (offset.matches()) {
      return offset(offset);
    }
    if (text.contains("/") && ZoneId.getAvailableZoneIds().contains(text)) {
      return ZoneId.of(text);
    }
    if (known != null && SHORT_ZONE.matcher(text).matches() && !abbreviates(known)) {
      throw new BadValue(
          "is in %s, which is not a name of the zone %s; write the offset in the header, as in \"time (UTC+02:00)\""
              .formatted(text, known));
    }
    return known;
  }

  private boolean abbreviates(ZoneId zone) {
    TimeZone names = TimeZone.getTimeZone(zone);
    return text.equals(names.getDisplayName(false, TimeZone.SHORT, Locale.US))
        || text.equals(names.getDisplayName(true, TimeZone.SHORT, Locale.US));
  }

  private static ZoneOffset offset(Matcher written) throws BadValue {
    if (written.group(1) == null) {
      return ZoneOffset.UTC;
    }
    int sign = written.group(1).equals("+") ? 1 : -1;
    int hours = Integer.parseInt(written.group(2));
    int minutes = Integer.parseInt(Objects.requireNonNullElse(written.group(3), "0"));
    try {
      return ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes);
    } catch (DateTimeException e) {
      throw new BadValue("is under an offset that does not exist; correct the header");
    }
  }
}
