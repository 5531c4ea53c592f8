package org.wispsleep.scoring;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.store.Hours;
import org.wispsleep.store.Store;
import org.wispsleep.timeline.AnalysisVersion;
import org.wispsleep.timeline.Days;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Nights;
import org.wispsleep.timeline.Span;

/**
 * After an upgrade, scores the stored nights again with the new analysis: a day of each user at a
 * time, the newest first. A night that has lost reads to retention stays as it is.
 */
public final class Rescoring {
  /** It works for this long and then rests as long, which leaves half a core to the beds. */
  public static final Duration TURN = Duration.ofSeconds(1);

  private static final Logger LOG = LoggerFactory.getLogger(Rescoring.class);

  private final Store store;
  private final NightScorer scorer;
  private @Nullable Deque<Progress> waiting;

  /** The user's hours before this time are still to be looked at. */
  private record Progress(String user, long before) {}

  public Rescoring(Store store, NightScorer scorer) {
    this.store = store;
    this.scorer = scorer;
  }

  /** Works for one turn. */
  public synchronized void run(BooleanSupplier stopping) {
    Deque<Progress> queue = waiting();
    long began = System.nanoTime();
    while (!queue.isEmpty()
        && !stopping.getAsBoolean()
        && System.nanoTime() - began < TURN.toNanos()) {
      Progress next = queue.getFirst();
      long before = attempt(next);
      queue.removeFirst();
      if (before > Interval.ALWAYS.start()) {
        queue.addLast(new Progress(next.user, before));
      }
    }
  }

  private Deque<Progress> waiting() {
    if (waiting == null) {
      Deque<Progress> all = new ArrayDeque<>();
      store
          .hours()
          .toRescore(AnalysisVersion.CURRENT)
          .forEach((user, before) -> all.add(new Progress(user, before)));
      waiting = all;
    }
    return waiting;
  }

  /** One user's damaged data holds up nobody else's, and is tried again at the next start. */
  private long attempt(Progress progress) {
    try {
      return scorer
          .unlessBusy(progress.user, () -> rescoreOneDay(progress))
          .orElse(progress.before);
    } catch (RuntimeException e) {
      if (e instanceof UserException known && known.kind() == UserException.Kind.UNAVAILABLE) {
        throw e;
      }
      LOG.error(
          "Some nights keep their older analysis, since they cannot be scored again: {}",
          Causes.describe(e));
      return Interval.ALWAYS.start();
    }
  }

  /** Gives the time before which hours are left. */
  private long rescoreOneDay(Progress progress) {
    String user = progress.user;
    long before = Interval.ALWAYS.start();
    Optional<Long> hour = store.hours().lastBefore(user, progress.before);
    if (hour.isPresent()) {
      Days days = scorer.daysOf(user);
      LocalDate date = days.dateAt(Math.min(progress.before, hour.get() + Hours.LENGTH) - 1);
      rescore(user, date, days);
      before = days.start(date);
    }
    store.hours().rescored(user, AnalysisVersion.CURRENT, before);
    return before;
  }

  private void rescore(String user, LocalDate date, Days days) {
    Optional<Night> stored =
        store.nights().all().timelines(user, date, date).stream()
            .findAny()
            .map(part -> TimelineJson.load(date, part.zone(), part.json()));
    Span extent = stored.<Span>map(Night::timeline).orElse(days.day(date));
    if (store.hours().scored(user, extent).stream().anyMatch(Hours.Scored::pruned)) {
      return;
    }
    List<Long> outdated =
        store.hours().scored(user, Nights.context(date, days)).stream()
            .filter(
                hour ->
                    !hour.pruned()
                        && TimelineJson.analysisVersion(hour.timeline()) < AnalysisVersion.CURRENT)
            .map(Hours.Scored::hour)
            .toList();
    for (int first = 0, next = 1; first < outdated.size(); next++) {
      if (next == outdated.size() || outdated.get(next) > outdated.get(next - 1) + Hours.LENGTH) {
        scorer.score(
            user, new Interval(outdated.get(first), outdated.get(next - 1) + Hours.LENGTH));
        first = next;
      }
    }
    if (stored.map(night -> night.analysisVersion() < AnalysisVersion.CURRENT).orElse(true)) {
      scorer.assemble(user, date, days);
    }
  }
}
