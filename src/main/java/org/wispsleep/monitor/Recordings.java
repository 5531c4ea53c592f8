package org.wispsleep.monitor;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.jobs.JobLimiter;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.store.Store;
import org.wispsleep.store.StoredNights;
import org.wispsleep.store.StoredRecordings;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Nights;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Timeline;

/** Other sensors' recordings, which join a user's nights. Only their tracks are kept. */
public final class Recordings {
  /** A night is put together from whole recordings, so longer ones must be split. */
  private static final Duration LONGEST = Duration.ofDays(3);

  private static final Duration LARGEST_OFFSET = Duration.ofDays(1);

  private final Store store;
  private final Directory directory;
  private final NightBook nights;
  private final JobLimiter jobs;

  Recordings(Store store, Directory directory, NightBook nights, JobLimiter jobs) {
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
   * @param zone for a user who has no bed
   */
  public Added add(String user, ZoneId zone, Sensor sensor, Input input, double offset) {
    long shift = millisOf(offset);
    Timeline timeline = analyze(sensor, input);
    if (timeline.millis() > LONGEST.toMillis() || timeline.millis() == 0) {
      throw UserException.invalid(
          input.name()
              + " must last more than a moment and at most "
              + LONGEST.toDays()
              + " days; split a longer one");
    }
    StoredRecordings.Entry entry =
        new StoredRecordings.Entry(
            0, user, zone, sensor.name(), timeline.start() + shift, timeline.end() + shift, shift);
    long id =
        store.forUser(
            user,
            () -> {
              for (StoredRecordings.Entry old :
                  store
                      .recordings()
                      .of(user, Interval.of(entry).widened(2 * LARGEST_OFFSET.toMillis()))) {
                if (old.sensor().equals(sensor.name())
                    && old.start() - old.offset() == timeline.start()
                    && old.millis() == timeline.millis()) {
                  store.recordings().delete(old.id());
                  nights.assemble(user, old, zone);
                }
              }
              long added = store.recordings().add(entry, TimelineJson.store(timeline));
              nights.assemble(user, entry, zone);
              return added;
            });
    return shown(find(user, id));
  }

  public List<Added> list(String user, Span span) {
    directory.zoneOfUser(user);
    return store.recordings().of(user, span).stream().map(this::shown).toList();
  }

  /** Sets the seconds that are added to a recording's own times, to line it up with the others. */
  public Added move(String user, long id, double offset) {
    long shift = millisOf(offset);
    return store.forUser(
        user,
        () -> {
          StoredRecordings.Entry before = find(user, id);
          store.recordings().move(id, shift);
          nights.assemble(
              user, Interval.of(before).widened(Math.abs(shift - before.offset())), before.zone());
          return shown(find(user, id));
        });
  }

  public void delete(String user, long id) {
    store.forUser(
        user,
        () -> {
          StoredRecordings.Entry entry = find(user, id);
          store.recordings().delete(id);
          nights.assemble(user, entry, entry.zone());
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

  private Added shown(StoredRecordings.Entry entry) {
    List<LocalDate> near = Nights.touchedBy(entry, entry.zone());
    List<LocalDate> dates =
        store.nights().timelines(entry.user(), near.get(0), near.get(near.size() - 1)).stream()
            .filter(night -> TimelineJson.load(night.json()).overlaps(entry))
            .map(StoredNights.Part::date)
            .toList();
    return new Added(
        entry.id(), entry.sensor(), entry.start(), entry.end(), entry.offset() / 1000.0, dates);
  }

  private static long millisOf(double seconds) {
    if (!(Math.abs(seconds) <= LARGEST_OFFSET.toSeconds())) {
      throw UserException.invalid(
          "an offset is a number of seconds, up to a day either way; for more, give start");
    }
    return Math.round(1000 * seconds);
  }
}
