package org.wispsleep.monitor;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.Internal;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.scoring.NightScorer;
import org.wispsleep.store.Store;
import org.wispsleep.timeline.Days;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Nights;
import org.wispsleep.timeline.Summary;

/** A user's nights. Asking for one first scores what has changed, so no answer is out of date. */
public final class NightBook {
  /** One list holds at most ten years of nights. */
  public static final int LONGEST_LIST = 3_660;

  private static final int LONGEST_WHOLE_LIST = 366;
  private static final Logger LOG = LoggerFactory.getLogger(NightBook.class);

  private final Store store;
  private final Directory directory;
  private final Archive archive;
  private final NightScorer scorer;

  NightBook(Store store, Directory directory, Archive archive, NightScorer scorer) {
    this.store = store;
    this.directory = directory;
    this.archive = archive;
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
    return json(store.nights().entries(user, from, to));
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
    return stored(user, date).orElseThrow(() -> UserException.notFound(whyNone(user, date)));
  }

  /** A user's days, which give their nights dates. */
  @Internal
  public Days days(String user) {
    directory.requireUser(user);
    return scorer.daysOf(user);
  }

  /** Leaves a night out of lists, trends and exports. Nothing of it is deleted. */
  @Internal
  public void remove(String user, LocalDate date) {
    prepare(user, date, date);
    store.forUser(
        user,
        () -> {
          if (!isRemoved(user, date)) {
            store
                .removedNights()
                .add(
                    user,
                    stored(user, date)
                        .orElseThrow(() -> UserException.notFound(whyNone(user, date))));
          }
          return true;
        });
  }

  /** Undoes {@link #remove}. */
  @Internal
  public void restore(String user, LocalDate date) {
    prepare(user, date, date);
    if (!store.removedNights().restore(user, date) && stored(user, date).isEmpty()) {
      throw UserException.notFound(whyNone(user, date));
    }
  }

  /** The removed nights from one date to another, as the JSON that users get. */
  @Internal
  public String removedJson(String user, LocalDate from, LocalDate to) {
    prepare(user, from, to);
    return json(store.nights().removed().entries(user, from, to));
  }

  private static String json(List<String> entries) {
    return limited(entries)
        .map(TimelineJson::upgradeEntry)
        .collect(Collectors.joining(",", "[", "]"));
  }

  private boolean isRemoved(String user, LocalDate date) {
    return !store.nights().removed().entries(user, date, date).isEmpty();
  }

  private String whyNone(String user, LocalDate date) {
    if (isRemoved(user, date)) {
      return "the night of "
          + date
          + " has been removed; to undo that, POST /api/v1/users/"
          + user
          + "/nights/"
          + date
          + "/restore";
    }
    if (store.models().newest(user).isEmpty() && directory.bedOf(user).isPresent()) {
      return Training.untrained(user);
    }
    LocalTime starts = store.days().start(user);
    Object edge = starts.equals(LocalTime.NOON) ? "noon" : starts;
    return "user \""
        + user
        + "\" has no night of "
        + date
        + ": no stay in bed began between "
        + edge
        + " on that day and the next "
        + edge;
  }

  private Optional<Night> stored(String user, LocalDate date) {
    return store.nights().timelines(user, date, date).stream()
        .findFirst()
        .map(part -> TimelineJson.load(part.date(), part.zone(), part.json()));
  }

  /** What is stored stays readable while the store cannot be written. */
  private void prepare(String user, LocalDate from, LocalDate to) {
    Days days = days(user);
    Interval span =
        new Interval(Nights.context(from, days).start(), Nights.context(to, days).end());
    archive.settleUser(user, span.end());
    try {
      scorer.refresh(user, span);
    } catch (UserException e) {
      if (e.kind() != UserException.Kind.UNAVAILABLE) {
        throw e;
      }
      LOG.warn("Nights are given as they were last scored: {}", e.getMessage());
    }
  }
}
