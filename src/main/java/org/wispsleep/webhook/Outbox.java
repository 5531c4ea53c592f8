package org.wispsleep.webhook;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wispsleep.jobs.Losses;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.store.StoredAlerts.Message;

/**
 * The messages that wait for one URL, oldest first. Each has a copy in the store, which leaves with
 * it. A message that a later one has overtaken is set aside, and no longer holds up any other.
 */
final class Outbox {
  private static final int CAPACITY = 10_000;
  private static final long LONGEST_WAIT = Duration.ofDays(1).toMillis();

  private final StoredAlerts stored;
  private final WriteBehindQueue writes;
  private final Losses losses;
  private final Map<String, Waiting> waiting = new LinkedHashMap<>();
  private @Nullable String closedBecause;

  /** A message and its tries, which only the delivering thread touches. */
  static final class Waiting {
    final Message message;
    int failures;
    boolean setAside;

    /** When to try again once it is set aside, by {@link System#nanoTime}. */
    long due = System.nanoTime();

    private @Nullable String problem;

    private Waiting(Message message) {
      this.message = message;
    }
  }

  Outbox(StoredAlerts stored, WriteBehindQueue writes, Losses losses) {
    this.stored = stored;
    this.writes = writes;
    this.losses = losses;
  }

  /** Adds a message, unless it is here already. */
  synchronized void add(Message message) {
    waiting.putIfAbsent(message.id(), new Waiting(message));
    if (closedBecause != null) {
      drop(message, closedBecause);
    } else if (waiting.size() > CAPACITY) {
      drop(waiting.values().iterator().next().message, "more than " + CAPACITY + " were waiting");
    }
  }

  /** The oldest message in line, or else one that is set aside and due. */
  synchronized Optional<Waiting> next() {
    long now = System.nanoTime();
    return waiting.values().stream()
        .filter(entry -> !entry.setAside)
        .findFirst()
        .or(() -> waiting.values().stream().filter(entry -> now - entry.due >= 0).findFirst());
  }

  /** The message in line that is best tried in place of one that keeps failing. */
  synchronized Optional<Waiting> insteadOf(Waiting failing) {
    return waiting.values().stream()
        .filter(entry -> !entry.setAside && !entry.equals(failing))
        .min(Comparator.comparingInt(entry -> entry.failures));
  }

  /** An opening that came after its closing would leave the alert open at the receiver. */
  synchronized void delivered(Waiting done) {
    if (!waiting.containsKey(done.message.id())) {
      return;
    }
    for (Waiting earlier :
        waiting.values().stream().takeWhile(entry -> !entry.equals(done)).toList()) {
      earlier.setAside = true;
      if (Messages.isClosing(done.message)
          && Messages.areOfOneAlert(done.message, earlier.message)) {
        drop(earlier.message, "it kept failing until its alert had closed");
      }
    }
    remove(done.message);
  }

  synchronized void failed(Waiting entry, String problem) {
    entry.problem = problem;
  }

  /** Why the oldest message that has failed still waits. */
  synchronized Optional<String> problem() {
    return waiting.values().stream()
        .flatMap(entry -> Optional.ofNullable(entry.problem).stream())
        .findFirst();
  }

  synchronized void drop(Message message, String reason) {
    if (waiting.containsKey(message.id())) {
      remove(message);
      losses.add(reason);
    }
  }

  synchronized void dropExpired(long now) {
    select(message -> now - message.made() > LONGEST_WAIT)
        .forEach(message -> drop(message, "it could not be delivered for a day"));
  }

  /** Drops every message, and all that come later. */
  synchronized void close(String reason) {
    closedBecause = reason;
    select(message -> true).forEach(message -> drop(message, reason));
  }

  /** Lets go of messages, and leaves their stored copies. */
  synchronized void release(Predicate<Message> theirs) {
    waiting.values().removeIf(entry -> theirs.test(entry.message));
  }

  /** Keeps only a user's closings, and stores those afresh without the user. */
  synchronized void forget(String user) {
    for (Message message : select(message -> user.equals(message.user()))) {
      if (Messages.isClosing(message)) {
        Message copy = Messages.withoutUser(message);
        writes.add(() -> stored.post(copy));
      } else {
        remove(message);
      }
    }
  }

  private List<Message> select(Predicate<Message> wanted) {
    return waiting.values().stream().map(entry -> entry.message).filter(wanted).toList();
  }

  private void remove(Message message) {
    waiting.remove(message.id());
    writes.add(() -> stored.withdraw(message));
  }
}
