package org.wispsleep.timeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** Finds the stays in bed: times in bed, joined across short absences and gaps in the data. */
public final class Stays {
  /** A shorter absence never ends a stay. */
  private static final long SHORT_ABSENCE = Duration.ofMinutes(30).toMillis();

  /** Nor does an absence up to this long, between two {@link #LONG_STAY}s. */
  private static final long LONG_ABSENCE = Duration.ofHours(2).toMillis();

  private static final long LONG_STAY = Duration.ofHours(1).toMillis();

  /** Someone in bed before and after a gap in the data up to this long is on the same stay. */
  static final long LONGEST_GAP = Duration.ofHours(6).toMillis();

  private Stays() {}

  /** A stay, and how long the person had been away before it. */
  private record Visit(long start, long end, long away) implements Span {}

  public static List<Interval> of(List<PostureSpan> postures) {
    List<Visit> stays = join(visits(postures), (before, after) -> after.away <= SHORT_ABSENCE);
    stays =
        join(
            stays,
            (before, after) ->
                after.away <= LONG_ABSENCE
                    && Math.min(before.millis(), after.millis()) >= LONG_STAY);
    return stays.stream().map(Interval::of).toList();
  }

  private static List<Visit> visits(List<PostureSpan> postures) {
    List<Visit> visits = new ArrayList<>();
    long left = Long.MAX_VALUE;
    for (PostureSpan span : postures) {
      if (span.posture().inBed()) {
        visits.add(
            new Visit(span.start(), span.end(), span.start() - Math.min(left, span.start())));
        left = Long.MAX_VALUE;
      } else if (span.posture().outOfBed()) {
        left = Math.min(left, span.start());
      }
    }
    return visits;
  }

  private static List<Visit> join(List<Visit> visits, BiPredicate<Visit, Visit> together) {
    List<Visit> joined = new ArrayList<>();
    for (Visit visit : visits) {
      Visit last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null && visit.start - last.end <= LONGEST_GAP && together.test(last, visit)) {
        joined.set(joined.size() - 1, new Visit(last.start, visit.end, last.away));
      } else {
        joined.add(visit);
      }
    }
    return joined;
  }
}
