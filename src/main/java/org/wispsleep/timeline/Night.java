package org.wispsleep.timeline;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wispsleep.Internal;

/**
 * One night of one person.
 *
 * @param timeline its day as far as there is data, and on to the exit from a stay that passes the
 *     day's end
 * @param stays the main sleep and any naps, in time order
 * @param sources for each track's name, the sensor that it was taken from
 * @param analysisVersion the version of the analysis that scored it
 */
public record Night(
    LocalDate date,
    ZoneId zone,
    Timeline timeline,
    List<Interval> stays,
    Map<String, String> sources,
    int analysisVersion) {
  /** A night by the present analysis. */
  public Night(
      LocalDate date,
      ZoneId zone,
      Timeline timeline,
      List<Interval> stays,
      Map<String, String> sources) {
    this(date, zone, timeline, stays, sources, AnalysisVersion.CURRENT);
  }

  /** A night that does not say where its tracks are from. */
  public Night(LocalDate date, ZoneId zone, Timeline timeline, List<Interval> stays) {
    this(date, zone, timeline, stays, Map.of());
  }

  /** The same night, said to be by another version of the analysis. */
  @Internal
  public Night scoredBy(int version) {
    return new Night(date, zone, timeline, stays, sources, version);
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
