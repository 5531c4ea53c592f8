package org.wispsleep.monitor;

import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.Times;
import org.wispsleep.store.Store;
import org.wispsleep.store.Tenancy;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Label;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Span;

/** A user's labels: spans of reads whose true posture is known. */
public final class Labelling {
  private static final Duration LONGEST = Duration.ofDays(7);

  private final Store store;
  private final Directory directory;
  private final Archive archive;
  private final InstantSource clock;

  Labelling(Store store, Directory directory, Archive archive, InstantSource clock) {
    this.store = store;
    this.directory = directory;
    this.archive = archive;
    this.clock = clock;
  }

  /** Labels the time that starts now. */
  public Label addFromNow(String user, Posture posture, long millis) {
    long now = clock.millis();
    return add(user, new PostureSpan(now, now + Math.min(millis, Interval.ALWAYS.end()), posture));
  }

  /** Labels a span. One that is over must hold reads. */
  public Label add(String user, PostureSpan span) {
    ZoneId zone = directory.zoneOfUser(user);
    if (span.posture() == Posture.UNKNOWN) {
      throw UserException.invalid("a span cannot be labelled unknown; delete its label instead");
    }
    if (span.millis() <= 0 || span.millis() > LONGEST.toMillis()) {
      throw UserException.invalid(
          "a label must end after it starts, and last at most " + LONGEST.toDays() + " days");
    }
    List<Tenancy> tenancies = archive.settleUser(user);
    boolean running = span.end() > clock.millis() && directory.bedOf(user).isPresent();
    if (!running
        && tenancies.stream()
            .noneMatch(
                tenancy -> store.reads().any(tenancy.bed(), Interval.of(span).within(tenancy)))) {
      throw UserException.invalid(
          "there are no reads of user \""
              + user
              + "\" to label from "
              + Times.format(span.start(), zone)
              + " to "
              + Times.format(span.end(), zone)
              + "; check the times and their offset, or import the recording first");
    }
    store.labels().checkRoom(user, 1);
    return store.labels().add(user, span);
  }

  /** The labels that touch a span, in time order. */
  public List<Label> list(String user, Span span) {
    directory.requireUser(user);
    return store.labels().of(user, span);
  }

  public void delete(String user, long id) {
    directory.requireUser(user);
    if (!store.labels().delete(user, id)) {
      throw UserException.notFound("user \"" + user + "\" has no label " + id);
    }
  }
}
