package org.wispsleep.mqtt;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.wispsleep.format.json.Json;
import org.wispsleep.jobs.Losses;
import org.wispsleep.monitor.Event;

/** The changes of alerts that the broker has not taken yet, oldest first. */
final class WaitingAlerts {
  private static final int CAPACITY = 1_000;
  private static final long LONGEST_WAIT = Duration.ofDays(1).toMillis();

  private final Topics topics;
  private final InstantSource clock;
  private final Losses losses;
  private final List<Entry> waiting = new ArrayList<>();

  private record Entry(long alert, String user, boolean closing, long made, Outgoing message) {}

  WaitingAlerts(Topics topics, InstantSource clock) {
    this.topics = topics;
    this.clock = clock;
    this.losses = new Losses("the " + topics.settings(), clock);
  }

  static boolean isClosing(Event.AlertChange change) {
    return change.change().equals("closed");
  }

  synchronized void add(Event.AlertChange change) {
    Outgoing message =
        new Outgoing(topics.alert(change.bed().id()), Json.write(change.json()), false);
    waiting.add(
        new Entry(
            change.alert().id(),
            change.alert().user(),
            isClosing(change),
            clock.millis(),
            message));
    if (waiting.size() > CAPACITY) {
      waiting.remove(0);
      losses.add("more than " + CAPACITY + " were waiting");
    }
  }

  synchronized Optional<Outgoing> next() {
    return waiting.stream().map(Entry::message).filter(Outgoing::isDue).findFirst();
  }

  synchronized List<Outgoing> messages() {
    return waiting.stream().map(Entry::message).toList();
  }

  /** An opening that came after its closing would leave the alert open at the subscribers. */
  synchronized void delivered(Outgoing message) {
    int index = messages().indexOf(message);
    if (index >= 0) {
      Entry done = waiting.remove(index);
      drop(
          waiting.subList(0, index),
          earlier -> done.closing && earlier.alert == done.alert,
          "it was refused until its alert had closed");
    }
  }

  synchronized void dropExpired() {
    long now = clock.millis();
    drop(waiting, entry -> now - entry.made > LONGEST_WAIT, "it could not be delivered for a day");
  }

  /** Keeps only the closings of a user who is being erased. */
  synchronized void forget(String user) {
    waiting.removeIf(entry -> user.equals(entry.user) && !entry.closing);
  }

  /** The messages that have been dropped in the last day. */
  List<String> problems() {
    return losses.problems();
  }

  private void drop(List<Entry> among, Predicate<Entry> unwanted, String reason) {
    among.stream().filter(unwanted).forEach(entry -> losses.add(reason));
    among.removeIf(unwanted);
  }
}
