package org.wispsleep.format.table;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the dates and times of one file into Unix milliseconds, and refuses to guess. */
final class DateTimes {
  private final @Nullable ZoneId known;
  private final TimeRemark remark;
  private final Spellings spellings;
  private @Nullable ZoneId zone;
  private @Nullable ZoneOffset writtenOffset;
  private boolean hadSeconds;

  private DateTimes(TimeRemark remark, @Nullable ZoneId known, Spellings spellings) {
    this.remark = remark;
    this.known = known;
    this.spellings = spellings;
  }

  /** For a time that may have come through a URL, which turns an offset's plus into a space. */
  static DateTimes alone(@Nullable ZoneId zone) {
    return new DateTimes(new TimeRemark(""), zone, new Spellings(true));
  }

  static DateTimes inFile(TimeRemark remark, @Nullable ZoneId zone) {
    return new DateTimes(remark, zone, new Spellings(false));
  }

  long parse(String text) throws BadValue {
    Stamp stamp;
    try {
      stamp = Stamp.ofIso(text);
      stamp = stamp != null ? stamp : spellings.parse(text, known);
    } catch (DateTimeException e) {
      throw new BadValue("is not a date and time that exists; check each of its parts");
    }
    if (stamp.local().getYear() < 1900 || stamp.local().getYear() >= 2200) {
      throw new BadValue("is not between the years 1900 and 2200; check its year");
    }
    writtenOffset = stamp.zone() instanceof ZoneOffset offset ? offset : null;
    hadSeconds = stamp.hasSeconds();
    ZoneOffset offset = writtenOffset != null ? writtenOffset : offsetOf(stamp);
    return stamp.local().toEpochSecond(offset) * 1000 + stamp.millis();
  }

  /** The offset written in the latest time. */
  @Nullable ZoneOffset writtenOffset() {
    return writtenOffset;
  }

  /** Whether the latest time gave its seconds. */
  boolean hadSeconds() {
    return hadSeconds;
  }

  private ZoneOffset offsetOf(Stamp stamp) throws BadValue {
    if (stamp.zone() == null && zone == null) {
      zone = remark.zone(known);
    }
    ZoneId in = stamp.zone() != null ? stamp.zone() : zone;
    if (in == null) {
      throw new BadValue(
          "is a local time, and no time zone is known; give a zone, or write the offset, as in"
              + " 2026-04-09T22:30:00+02:00");
    }
    List<ZoneOffset> offsets = in.getRules().getValidOffsets(stamp.local());
    if (offsets.isEmpty()) {
      throw new BadValue(
          "does not exist in "
              + in
              + ", whose clocks went forward over it; check the zone, or write the offset");
    }
    if (offsets.size() > 1) {
      throw new BadValue(
          "is ambiguous: it came twice in %s, whose clocks went back; write its offset, %s or %s"
              .formatted(in, offsets.get(0), offsets.get(1)));
    }
    return offsets.get(0);
  }
}
