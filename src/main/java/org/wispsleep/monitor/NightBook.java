package org.wispsleep.monitor;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.analysis.NightMaker;
import org.wispsleep.analysis.Source;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.jobs.JobLimiter;
import org.wispsleep.store.Hours;
import org.wispsleep.store.Store;
import org.wispsleep.store.Tenancy;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Nights;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Summary;
import org.wispsleep.timeline.Timeline;

/**
 * A user's nights. Reads are scored into hours, and hours are put together into nights; both are
 * stored, and made again only where reads or models have changed.
 */
public final class NightBook {
  /** One list holds at most ten years of nights. */
  public static final int LONGEST_LIST = 3_660;

  private static final int LONGEST_WHOLE_LIST = 366;
  private static final Logger LOG = LoggerFactory.getLogger(NightBook.class);
  private static final long LONGEST_RUN = 24 * Hours.LENGTH;
  private static final int MARKS_AT_ONCE = 2_000;

  private final Store store;
  private final Directory directory;
  private final Archive archive;
  private final JobLimiter jobs;
  private final Scorer scorer;

  NightBook(Store store, Directory directory, Archive archive, JobLimiter jobs, Scorer scorer) {
    this.store = store;
    this.directory = directory;
    this.archive = archive;
    this.jobs = jobs;
    this.scorer = scorer;
  }

  /** One night in a list. */
  public record Entry(LocalDate date, ZoneId zone, Summary summary) {}

  /** The nights from one date to another, both included. */
  public List<Entry> list(String user, LocalDate from, LocalDate to) {
    prepare(user, from, to);
    return limited(store.nights().summaries(user, from, to))
        .map(part -> new Entry(part.date(), part.zone(), Json.read(part.json(), Summary.class)))
        .toList();
  }

  /** The same list as the JSON that users get. */
  public String listJson(String user, LocalDate from, LocalDate to) {
    prepare(user, from, to);
    return limited(store.nights().entries(user, from, to))
        .collect(Collectors.joining(",", "[", "]"));
  }

  private static <T> Stream<T> limited(List<T> nights) {
    if (nights.size() > LONGEST_LIST) {
      throw UserException.invalid(
          "this range holds more than " + LONGEST_LIST + " nights; ask for fewer with from and to");
    }
    return nights.stream();
  }

  /** The same nights with their timelines, each loaded only when it is reached. */
  public Stream<Night> whole(String user, LocalDate from, LocalDate to) {
    List<LocalDate> dates = list(user, from, to).stream().map(Entry::date).toList();
    int nights = dates.size();
    if (nights > LONGEST_WHOLE_LIST) {
      throw UserException.invalid(
          "this range holds "
              + nights
              + " nights, and tracks are given for at most "
              + LONGEST_WHOLE_LIST
              + " at once; ask for fewer with from and to");
    }
    return dates.stream().flatMap(date -> stored(user, date).stream());
  }

  public Night night(String user, LocalDate date) {
    prepare(user, date, date);
    return stored(user, date)
        .orElseThrow(
            () ->
                UserException.notFound(
                    store.models().newest(user).isEmpty() && directory.bedOf(user).isPresent()
                        ? Training.untrained(user)
                        : "user \""
                            + user
                            + "\" has no night of "
                            + date
                            + ": no stay in bed began between noon on that day and the next noon"));
  }

  private Optional<Night> stored(String user, LocalDate date) {
    return store.nights().timelines(user, date, date).stream()
        .findFirst()
        .map(part -> TimelineJson.load(part.date(), part.zone(), part.json()));
  }

  /** Scores a user's stale hours in a span, and puts the nights around them together again. */
  void refresh(String user, Span span, BooleanSupplier stopping) {
    while (!stopping.getAsBoolean() && !store.hours().stale(user, span, 1).isEmpty()) {
      jobs.run(() -> store.forUser(user, () -> refreshFirstRun(user, span)));
    }
  }

  /** What is stored stays readable while the store cannot be written. */
  private void prepare(String user, LocalDate from, LocalDate to) {
    ZoneId zone = directory.zoneOfUser(user);
    Interval span =
        new Interval(Nights.context(from, zone).start(), Nights.context(to, zone).end());
    archive.settleUser(user, span.end());
    try {
      refresh(user, span, () -> false);
    } catch (UserException e) {
      if (e.kind() != UserException.Kind.UNAVAILABLE) {
        throw e;
      }
      LOG.warn("Nights are given as they were last scored: {}", e.getMessage());
    }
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
      Interval hours =
          new Interval(run.get(0).hour(), run.get(run.size() - 1).hour() + Hours.LENGTH);
      scorer.score(user, hours);
      store.hours().clear(run);
      assemble(user, hours, directory.zoneOfUser(user));
    }
    return true;
  }

  /**
   * Puts the nights around a span together again. The caller holds the user's lock.
   *
   * @param zone for dates on which the user had no bed
   */
  void assemble(String user, Span span, ZoneId zone) {
    Nights.touchedBy(Interval.of(span).widened(Hours.LENGTH), zone)
        .forEach(date -> assembleNight(user, date, zoneOn(user, date).orElse(zone)));
  }

  private void assembleNight(String user, LocalDate date, ZoneId zone) {
    List<Timeline> hours =
        store.hours().scored(user, Nights.context(date, zone)).stream()
            .map(hour -> TimelineJson.load(hour.timeline()))
            .toList();
    List<Source> recordings =
        store.recordings().of(user, Nights.context(date, zone)).stream()
            .map(
                entry ->
                    new Source(
                        entry.sensor(),
                        TimelineJson.load(store.recordings().timeline(entry.id()))
                            .shifted(entry.offset())))
            .toList();
    Optional<Night> night =
        NightMaker.make(date, zone, hours.isEmpty() ? null : Timeline.join(hours), recordings);
    night.ifPresentOrElse(found -> save(user, found), () -> store.nights().delete(user, date));
  }

  private void save(String user, Night night) {
    Summary summary = night.summary();
    String entry = Json.write(TimelineJson.shown(night.date(), night.zone(), summary));
    store
        .nights()
        .save(
            user,
            night.date(),
            night.zone(),
            Json.write(summary),
            entry,
            TimelineJson.store(night));
  }

  /** The zone of the bed that the user had at the end of a date. */
  private Optional<ZoneId> zoneOn(String user, LocalDate date) {
    return store.tenancies().ofUser(user).stream()
        .filter(
            tenancy ->
                tenancy.end()
                    > date.plusDays(1).atStartOfDay(tenancy.zone()).toInstant().toEpochMilli())
        .findFirst()
        .map(Tenancy::zone);
  }
}
