package org.wispsleep.timeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sleep regularity index: how alike sleep and wake are from one day to the next. */
final class Regularity {
  private static final long DAY = Duration.ofDays(1).toMillis();

  private Regularity() {}

  /**
   * 200 times the share of time in the same state 24 hours later, less 100. Time that is unknown or
   * in no span, on either day, is left out.
   *
   * @param nights the sleep track of each night, in any order
   * @return from -100 to 100, to one decimal; null if no two known times are a day apart
   */
  static @Nullable Double index(List<List<SleepSpan>> nights) {
    List<SleepSpan> known = known(nights);
    long same = 0;
    long compared = 0;
    int first = 0;
    for (SleepSpan span : known) {
      Interval dayLater = new Interval(span.start() + DAY, span.end() + DAY);
      while (first < known.size() && known.get(first).end() <= dayLater.start()) {
        first++;
      }
      for (int i = first; i < known.size() && known.get(i).start() < dayLater.end(); i++) {
        long shared = known.get(i).overlap(dayLater);
        compared += shared;
        same += known.get(i).state() == span.state() ? shared : 0;
      }
    }
    return compared == 0 ? null : Math.round(2000.0 * same / compared - 1000) / 10.0;
  }

  /** The known spans in order. Time that two nights both hold counts once. */
  private static List<SleepSpan> known(List<List<SleepSpan>> nights) {
    List<SleepSpan> sorted =
        nights.stream()
            .flatMap(List::stream)
            .filter(span -> span.state() != SleepState.UNKNOWN)
            .sorted(Comparator.comparingLong(Span::start))
            .toList();
    List<SleepSpan> known = new ArrayList<>();
    long reached = Long.MIN_VALUE;
    for (SleepSpan span : sorted) {
      if (span.end() > reached) {
        known.add(new SleepSpan(Math.max(reached, span.start()), span.end(), span.state()));
        reached = span.end();
      }
    }
    return known;
  }
}
