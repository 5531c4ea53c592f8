package org.wispsleep.monitor;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.jobs.JobLimiter;
import org.wispsleep.scoring.NightScorer;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.store.Store;
import org.wispsleep.store.StoredRecordings;
import org.wispsleep.timeline.Days;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Nights;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;

/** Other sensors' recordings, which join a user's nights. Only their tracks are kept. */
public final class Recordings {
  /** A night is put together from whole recordings, so longer ones must be split. */
  private static final Duration LONGEST = Duration.ofDays(3);

  private static final Duration LARGEST_OFFSET = Duration.ofDays(1);

  /** An analysis may take one part in this many of the heap. */
  private static final int HEAP_PARTS = 3;

  /** The tracks that one night is made from may take one part in this many, as stored text. */
  private static final int NIGHT_HEAP_PARTS = 8;

  private final Store store;
  private final Directory directory;
  private final NightScorer nights;
  private final JobLimiter jobs;

  Recordings(Store store, Directory directory, NightScorer nights, JobLimiter jobs) {
    this.store = store;
    this.directory = directory;
    this.nights = nights;
    this.jobs = jobs;
  }

  /**
   * One recording.
   *
   * @param offset the seconds that were added to its own times
   * @param nights the dates of the nights that it is part of
   */
  public record Added(
      long id, String sensor, long start, long end, double offset, List<LocalDate> nights)
      implements Span {}

  /**
   * Analyses a recording, and adds its tracks to a user's nights. It replaces one of the same
   * sensor and time, so a repeat adds nothing. A user who is not known yet is made.
   *
   * @param zone where it was made
   */
  public Added add(String user, ZoneId zone, Sensor sensor, Input input, double offset) {
    long shift = millisOf(offset);
    Timeline timeline =
        analyze(
            sensor,
            input.withLongest(LONGEST).withMemory(Runtime.getRuntime().maxMemory() / HEAP_PARTS));
    if (timeline.millis() > LONGEST.toMillis() || timeline.millis() == 0) {
      throw UserException.invalid(
          input.name()
              + " must last more than a moment and at most "
              + LONGEST.toDays()
              + " days; split a longer one");
    }
    Interval span = new Interval(timeline.start() + shift, timeline.end() + shift);
    nights.refresh(user, span);
    long id =
        store.forUser(
            user,
            () -> {
              for (StoredRecordings.Entry old :
                  store.recordings().of(user, span.widened(2 * LARGEST_OFFSET.toMillis()))) {
                if (old.sensor().equals(sensor.name())
                    && old.start() - old.offset() == timeline.start()
                    && old.millis() == timeline.millis()) {
                  store.recordings().delete(old.id());
                  assembleAround(user, old);
                }
              }
              StoredRecordings.Entry entry =
                  new StoredRecordings.Entry(
                      0,
                      user,
                      zoneOf(user, span, zone),
                      sensor.name(),
                      span.start(),
                      span.end(),
                      shift);
              long added = store.recordings().add(entry, TimelineJson.store(timeline));
              refuseCrowd(user, span);
              nights.assemble(user, entry);
              return added;
            });
    return shown(find(user, id), nights.daysOf(user));
  }

  public List<Added> list(String user, Span span) {
    directory.requireUser(user);
    Days days = nights.daysOf(user);
    return store.recordings().of(user, span).stream().map(entry -> shown(entry, days)).toList();
  }

  /** Sets the seconds that are added to a recording's own times, to line it up with the others. */
  public Added move(String user, long id, double offset) {
    long shift = millisOf(offset);
    return store.forUser(
        user,
        () -> {
          StoredRecordings.Entry before = find(user, id);
          store.recordings().move(id, shift);
          refuseCrowd(user, find(user, id));
          assembleAround(user, Interval.of(before).widened(Math.abs(shift - before.offset())));
          return shown(find(user, id), nights.daysOf(user));
        });
  }

  public void delete(String user, long id) {
    store.forUser(
        user,
        () -> {
          StoredRecordings.Entry entry = find(user, id);
          store.recordings().delete(id);
          assembleAround(user, entry);
          return true;
        });
  }

  /** One at a time: an analysis can take minutes, and several would leave no slot for scoring. */
  private synchronized Timeline analyze(Sensor sensor, Input input) {
    return jobs.run(() -> Sensors.analyze(sensor, input).timeline());
  }

  private StoredRecordings.Entry find(String user, long id) {
    return store.recordings().of(user, Interval.ALWAYS).stream()
        .filter(entry -> entry.id() == id)
        .findFirst()
        .orElseThrow(
            () ->
                UserException.notFound(
                    "user " + TextFiles.quote(user) + " has no recording " + id));
  }

  private Added shown(StoredRecordings.Entry entry, Days days) {
    List<LocalDate> dates =
        nightsNear(entry.user(), entry, days)
            .filter(night -> night.timeline().overlaps(entry))
            .map(Night::date)
            .toList();
    return new Added(
        entry.id(), entry.sensor(), entry.start(), entry.end(), entry.offset() / 1000.0, dates);
  }

  /** A night is put together from all the recordings around it at once. */
  private void refuseCrowd(String user, Span span) {
    Days days = nights.daysOf(user);
    long most = Runtime.getRuntime().maxMemory() / NIGHT_HEAP_PARTS;
    for (LocalDate date : Nights.touchedBy(span, days)) {
      if (store.recordings().length(user, Nights.context(date, days)) > most) {
        throw UserException.tooLarge(
            "the recordings around the night of "
                + date
                + " would be too large to put together; delete one of them, or raise -Xmx in"
                + " JAVA_OPTS");
      }
    }
  }

  /** With a day to spare, since the span has lost the recording that gave it its zone. */
  private void assembleAround(String user, Span span) {
    nights.assemble(user, Interval.of(span).widened(Duration.ofDays(1).toMillis()));
  }

  /** A night that is there already keeps its zone, as does a bed's past after its zone changed. */
  private ZoneId zoneOf(String user, Interval span, ZoneId given) {
    Days days = nights.daysOf(user);
    boolean atHome = directory.bedOf(user).filter(bed -> bed.zone().equals(given)).isPresent();
    return nightsNear(user, span, days)
        .filter(night -> night.mainStay().filter(span::overlaps).isPresent())
        .map(Night::zone)
        .findFirst()
        .orElse(atHome ? days.zoneAt(span.start()) : given);
  }

  private Stream<Night> nightsNear(String user, Span span, Days days) {
    return Nights.touchedBy(span, days).stream()
        .flatMap(date -> store.nights().timelines(user, date, date).stream())
        .map(part -> TimelineJson.load(part.date(), part.zone(), part.json()));
  }

  private static long millisOf(double seconds) {
    if (!(Math.abs(seconds) <= LARGEST_OFFSET.toSeconds())) {
      throw UserException.invalid(
          "an offset is a number of seconds, up to a day either way; for more, give start");
    }
    return Math.round(1000 * seconds);
  }
}
