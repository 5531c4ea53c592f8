package org.wispsleep.timeline;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One night of one person.
 *
 * @param timeline from noon to noon as far as there is data, and on to the exit from a stay that
 *     passes the second noon
 * @param stays the main sleep and any naps, in time order
 * @param sources for each track's name, the sensor that it was taken from
 */
public record Night(
    LocalDate date,
    ZoneId zone,
    Timeline timeline,
    List<Interval> stays,
    Map<String, String> sources) {
  /** A night that does not say where its tracks are from. */
  public Night(LocalDate date, ZoneId zone, Timeline timeline, List<Interval> stays) {
    this(date, zone, timeline, stays, Map.of());
  }

  /** The longest stay. A night whose reads fit no posture may have none. */
  public Optional<Interval> mainStay() {
    return stays.stream().max(Comparator.comparingLong(Interval::millis));
  }

  /** The figures of the main stay, with the other stays listed as naps. */
  public Summary summary() {
    List<Interval> main = mainStay().stream().toList();
    return Summary.of(timeline, main, stays.stream().filter(stay -> !main.contains(stay)).toList());
  }
}
