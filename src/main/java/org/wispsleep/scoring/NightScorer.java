package org.wispsleep.scoring;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.wispsleep.analysis.NightMaker;
import org.wispsleep.analysis.Rules;
import org.wispsleep.analysis.Source;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.jobs.JobLimiter;
import org.wispsleep.store.Hours;
import org.wispsleep.store.Store;
import org.wispsleep.store.StoredDays;
import org.wispsleep.store.StoredRecordings;
import org.wispsleep.store.Tenancy;
import org.wispsleep.timeline.AnalysisVersion;
import org.wispsleep.timeline.Days;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Nights;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;

/**
 * Scores a user's stale hours, and puts nights together from hours and recordings. Both are stored,
 * and made again only where something has changed.
 */
public final class NightScorer {
  private static final long LONGEST_RUN = 24 * Hours.LENGTH;
  private static final Duration PATIENCE = Duration.ofSeconds(1);
  private static final int MARKS_AT_ONCE = 2_000;

  private final Store store;
  private final JobLimiter jobs;
  private final HourScorer hours;

  public NightScorer(Store store, Rules rules, JobLimiter jobs) {
    this.store = store;
    this.jobs = jobs;
    this.hours = new HourScorer(store, rules);
  }

  /** A user's days, each in the zone that they were in at the time. */
  public Days daysOf(String user) {
    List<Tenancy> tenancies = store.tenancies().ofUser(user);
    List<StoredRecordings.Entry> recordings =
        new ArrayList<>(store.recordings().of(user, Interval.ALWAYS));
    recordings.sort(Comparator.comparingLong(Span::start));
    ZoneId first = tenancies.isEmpty() ? ZoneOffset.UTC : tenancies.get(0).zone();
    Days days = Days.of(first, store.days().start(user));
    for (Tenancy tenancy : tenancies) {
      days = days.during(onwardsFrom(tenancy.start()), tenancy.zone());
    }
    for (StoredDays.PastZone past : store.days().pastZones(user)) {
      days = days.during(past, past.zone());
    }
    long reached = Interval.ALWAYS.start();
    for (StoredRecordings.Entry recording : recordings) {
      // Someone with no bed is taken to have travelled as soon as their last recording ended.
      Interval there =
          tenancies.isEmpty() ? onwardsFrom(reached) : onwardsFrom(reached).within(recording);
      days = days.during(there, recording.zone());
      reached = Math.max(reached, recording.end());
    }
    return days;
  }

  /** Scores a user's stale hours in a span, and puts the nights around them together again. */
  public void refresh(String user, Span span) {
    while (!store.hours().stale(user, span, 1).isEmpty()) {
      jobs.run(() -> store.forUser(user, () -> refreshFirstRun(user, span)));
    }
  }

  /** The same for routine work, which gives up if other jobs are in its way. */
  public void refreshUnlessBusy(String user, Span span, BooleanSupplier stopping) {
    boolean free = true;
    while (free && !stopping.getAsBoolean() && !store.hours().stale(user, span, 1).isEmpty()) {
      free = unlessBusy(user, () -> refreshFirstRun(user, span)).isPresent();
    }
  }

  /** Does a job on a user's data. Empty if that would have meant waiting for other jobs. */
  <T> Optional<T> unlessBusy(String user, Supplier<T> job) {
    AtomicReference<T> result = new AtomicReference<>();
    jobs.tryRun(PATIENCE, () -> store.unlessBusy(() -> result.set(store.forUser(user, job))));
    return Optional.ofNullable(result.get());
  }

  /** Puts the nights around a span together again. The caller holds the user's lock. */
  public void assemble(String user, Span span) {
    Days days = daysOf(user);
    Nights.touchedBy(Interval.of(span).widened(Hours.LENGTH), days)
        .forEach(date -> assemble(user, date, days));
  }

  /** Scores whole hours, stale or not. The caller holds the user's lock. */
  void score(String user, Interval span) {
    hours.score(user, span);
  }

  void assemble(String user, LocalDate date, Days days) {
    Interval context = Nights.context(date, days);
    List<Tracks> bed =
        store.hours().scored(user, context).stream()
            .map(hour -> Tracks.of(hour.timeline(), 0))
            .toList();
    List<Tracks> recorded = new ArrayList<>();
    List<Source> recordings = new ArrayList<>();
    for (StoredRecordings.Entry entry : store.recordings().of(user, context)) {
      Tracks tracks = Tracks.of(store.recordings().timeline(entry.id()), entry.offset());
      recorded.add(tracks);
      recordings.add(new Source(entry.sensor(), tracks.timeline));
    }
    Timeline joined =
        bed.isEmpty() ? null : Timeline.join(bed.stream().map(Tracks::timeline).toList());
    Night night =
        NightMaker.make(date, days, joined, recordings)
            .map(
                made ->
                    made.scoredBy(
                        oldest(bed, made)
                            .or(() -> oldest(recorded, made))
                            .orElse(AnalysisVersion.CURRENT)))
            .orElse(null);
    if (night == null) {
      store.nights().delete(user, date);
    } else {
      store
          .nights()
          .save(
              user,
              date,
              night.zone(),
              Json.write(night.summary()),
              Json.write(TimelineJson.entry(night)),
              TimelineJson.store(night));
    }
    store.removedNights().follow(user, days.day(date), night);
  }

  /** Stored tracks, and the version of the analysis that found them. */
  private record Tracks(Timeline timeline, int version) {
    static Tracks of(String stored, long offset) {
      Timeline timeline = TimelineJson.load(stored);
      return new Tracks(
          offset == 0 ? timeline : timeline.shifted(offset), TimelineJson.analysisVersion(stored));
    }
  }

  private static Optional<Integer> oldest(List<Tracks> parts, Night night) {
    return parts.stream()
        .filter(part -> part.timeline.overlaps(night.timeline()))
        .map(Tracks::version)
        .min(Comparator.naturalOrder());
  }

  private boolean refreshFirstRun(String user, Span span) {
    List<Hours.Stale> run = new ArrayList<>();
    for (Hours.Stale mark : store.hours().stale(user, span, MARKS_AT_ONCE)) {
      if (!run.isEmpty()
          && (mark.hour() > run.get(run.size() - 1).hour() + Hours.LENGTH
              || mark.hour() >= run.get(0).hour() + LONGEST_RUN)) {
        break;
      }
      run.add(mark);
    }
    if (!run.isEmpty()) {
      Interval stale =
          new Interval(run.get(0).hour(), run.get(run.size() - 1).hour() + Hours.LENGTH);
      score(user, stale);
      store.hours().clear(run);
      assemble(user, stale);
    }
    return true;
  }

  private static Interval onwardsFrom(long time) {
    return new Interval(time, Interval.ALWAYS.end());
  }
}
