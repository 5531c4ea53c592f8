package org.wispsleep.webhook;

import java.time.Duration;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.jobs.Losses;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.settings.WebhookSettings;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.webhook.Endpoint.Answer;
import org.wispsleep.webhook.Endpoint.Outcome;
import org.wispsleep.webhook.Outbox.Waiting;

/** Decides which message to send to one URL next, and when. */
final class Webhook {
  static final Duration INTERVAL = Duration.ofMillis(100);

  private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);

  /** After this many failures of one message, a later one is tried too. */
  private static final int FAILURES_IN_ORDER = 5;

  /** A message that is set aside rests this many times as long as its try took. */
  private static final int REST = 10;

  private final String name;
  private final InstantSource clock;
  private final Timings timings;
  private final Stop stop;
  private final Endpoint endpoint;
  private final Losses losses;
  private final Outbox outbox;
  private long pause;
  private long nextTry = System.nanoTime();
  private volatile boolean gone;

  /** Takes the settings' entries of one URL, and signs with the secrets of all. */
  Webhook(
      List<WebhookSettings> entries,
      StoredAlerts stored,
      WriteBehindQueue writes,
      InstantSource clock,
      Timings timings,
      Stop stop) {
    this.name = "the " + entries.get(0);
    this.clock = clock;
    this.timings = timings;
    this.stop = stop;
    this.endpoint =
        new Endpoint(entries.get(0).url(), new Signer(entries), clock, timings.answer());
    this.losses = new Losses(name, clock);
    this.outbox = new Outbox(stored, writes, losses);
  }

  Outbox outbox() {
    return outbox;
  }

  List<String> problems() {
    Optional<String> present =
        gone
            ? Optional.of(
                name
                    + " answered with status 410 (Gone), so it gets no more alerts; correct or"
                    + " remove it in the settings, and restart")
            : outbox.problem();
    return Stream.concat(present.stream(), losses.problems().stream()).toList();
  }

  /** Delivers what waits, until it is time to pause. */
  void deliver(BooleanSupplier stopping) {
    outbox.dropExpired(clock.millis());
    while (!stop.hasBegun(stopping) && System.nanoTime() - nextTry >= 0) {
      Waiting next = outbox.next().orElse(null);
      if (next == null) {
        return;
      }
      Outcome outcome = attempt(next, stopping);
      if (outcome == Outcome.ABANDONED) {
        return;
      }
      // At once, so that a receiver which is down is unlikely to come back between the two.
      if (outcome == Outcome.FAILED
          && !next.setAside
          && next.failures >= FAILURES_IN_ORDER
          && !stop.hasBegun(stopping)) {
        outbox.insteadOf(next).ifPresent(later -> attempt(later, stopping));
      }
    }
  }

  private Outcome attempt(Waiting entry, BooleanSupplier stopping) {
    long began = System.nanoTime();
    Answer answer = endpoint.post(entry.message, () -> stop.isOverdue(stopping));
    switch (answer.outcome()) {
      case DELIVERED -> {
        outbox.delivered(entry);
        pauseFor(0);
      }
      case REFUSED -> {
        outbox.drop(entry.message, answer.reason());
        pauseFor(0);
      }
      case GONE -> {
        gone = true;
        outbox.close(answer.reason());
      }
      case FAILED, UNAVAILABLE -> fail(entry, answer, System.nanoTime() - began);
      case ABANDONED -> LOG.warn("At the stop, {} had not answered; it is sent that again", name);
    }
    answer
        .retryAfter()
        .ifPresent(wait -> pauseFor(Math.max(wait.toNanos(), timings.firstPause().toNanos())));
    return answer.outcome();
  }

  private void fail(Waiting entry, Answer answer, long took) {
    String asked =
        answer
            .retryAfter()
            .map(wait -> clock.instant().plus(wait).truncatedTo(ChronoUnit.SECONDS))
            .map(until -> ", and its Retry-After holds them back until " + until)
            .orElse("");
    String problem =
        ("alerts cannot be delivered to " + name + ": " + answer.reason() + asked)
            + "; they are tried again for a day";
    if (outbox.problem().isEmpty()) {
      LOG.warn(problem);
    }
    outbox.failed(entry, problem);
    if (answer.outcome() == Outcome.FAILED) {
      entry.failures++;
    }
    long longest = timings.longestPause().toNanos();
    if (entry.setAside) {
      entry.due = System.nanoTime() + Math.max(longest, REST * took);
    }
    if (!entry.setAside || answer.outcome() == Outcome.UNAVAILABLE) {
      pauseFor(Math.min(longest, Math.max(timings.firstPause().toNanos(), 2 * pause)));
    }
  }

  private void pauseFor(long nanos) {
    pause = nanos;
    nextTry = System.nanoTime() + nanos;
  }
}
