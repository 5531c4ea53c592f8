package org.wispsleep.timeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.wispsleep.Internal;

/** Finds the stays in bed: times in bed, joined across short absences and gaps in the data. */
public final class Stays {
  /** A shorter absence never ends a stay. */
  private static final long SHORT_ABSENCE = Duration.ofMinutes(30).toMillis();

  /** A longer absence always does. In between, it depends on the time in bed around it. */
  private static final long LONG_ABSENCE = Duration.ofHours(2).toMillis();

  private static final long LONG_STAY = Duration.ofHours(1).toMillis();

  /** Someone in bed before and after a gap in the data up to this long is on the same stay. */
  static final long LONGEST_GAP = Duration.ofHours(6).toMillis();

  /** Someone who sits on the empty bed for less than this, and leaves, has not been to bed. */
  @Internal public static final long BRIEF_SIT = 60_000;

  private Stays() {}

  /**
   * A stay.
   *
   * @param away how long the person had been away before it
   * @param inBed its length without the absences that it was joined across
   */
  private record Visit(long start, long end, long away, long inBed) implements Span {
    Visit joinedWith(Visit later) {
      long unseen = later.start - end - later.away;
      return new Visit(start, later.end, away, inBed + unseen + later.inBed);
    }

    boolean canFollow(Visit earlier) {
      return start - earlier.end <= LONGEST_GAP && away <= LONG_ABSENCE;
    }
  }

  public static List<Interval> of(List<PostureSpan> postures) {
    List<Visit> stays =
        join(visits(withoutBriefSits(postures)), (before, after) -> after.away <= SHORT_ABSENCE);
    for (int count = -1; count != stays.size(); ) {
      count = stays.size();
      stays = join(stays, (before, after) -> after.away <= Math.min(before.inBed, after.inBed));
      stays = joinLongStays(stays);
    }
    return stays.stream().map(Interval::of).toList();
  }

  private static List<PostureSpan> withoutBriefSits(List<PostureSpan> postures) {
    return IntStream.range(0, postures.size())
        .filter(
            i ->
                !(postures.get(i).posture() == Posture.SITTING
                    && postures.get(i).millis() < BRIEF_SIT
                    && i > 0
                    && i + 1 < postures.size()
                    && postures.get(i - 1).posture().outOfBed()
                    && postures.get(i + 1).posture().outOfBed()))
        .mapToObj(postures::get)
        .toList();
  }

  private static List<Visit> visits(List<PostureSpan> postures) {
    List<Visit> visits = new ArrayList<>();
    long left = Long.MAX_VALUE;
    for (PostureSpan span : postures) {
      if (span.posture().inBed()) {
        long away = span.start() - Math.min(left, span.start());
        visits.add(new Visit(span.start(), span.end(), away, span.millis()));
        left = Long.MAX_VALUE;
      } else if (span.posture().outOfBed()) {
        left = Math.min(left, span.start());
      }
    }
    return visits;
  }

  /**
   * Joins two long stays, and the short ones between them, if the absences between them come to no
   * more than {@link #LONG_ABSENCE}.
   */
  private static List<Visit> joinLongStays(List<Visit> visits) {
    List<Visit> joined = new ArrayList<>();
    int lastLong = -1;
    long away = 0;
    for (Visit visit : visits) {
      away += visit.away;
      if (lastLong >= 0
          && (away > LONG_ABSENCE || !visit.canFollow(joined.get(joined.size() - 1)))) {
        lastLong = -1;
      }
      joined.add(visit);
      if (visit.millis() >= LONG_STAY) {
        if (lastLong >= 0) {
          List<Visit> parts = joined.subList(lastLong, joined.size());
          Visit whole = parts.stream().reduce(Visit::joinedWith).orElseThrow();
          parts.clear();
          joined.add(whole);
        }
        lastLong = joined.size() - 1;
        away = 0;
      }
    }
    return joined;
  }

  private static List<Visit> join(List<Visit> visits, BiPredicate<Visit, Visit> together) {
    List<Visit> joined = new ArrayList<>();
    for (Visit visit : visits) {
      Visit last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null && visit.canFollow(last) && together.test(last, visit)) {
        joined.set(joined.size() - 1, last.joinedWith(visit));
      } else {
        joined.add(visit);
      }
    }
    return joined;
  }
}
