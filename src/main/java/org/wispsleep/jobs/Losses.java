package org.wispsleep.jobs;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the alert messages that were dropped, and reports them for a day after the last. */
public final class Losses {
  private static final Logger LOG = LoggerFactory.getLogger(Losses.class);
  private static final Duration SHOWN = Duration.ofDays(1);

  private final String receiver;
  private final InstantSource clock;
  private final Map<String, Count> byReason = new LinkedHashMap<>();

  private record Count(long messages, Instant last) {}

  /**
   * Starts with none.
   *
   * @param receiver whom the messages were for, such as "the webhook at example.org"
   */
  public Losses(String receiver, InstantSource clock) {
    this.receiver = receiver;
    this.clock = clock;
  }

  /** Counts one message. The log gets at most a line a second for each reason. */
  public synchronized void add(String reason) {
    expire();
    Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    Count before = byReason.get(reason);
    byReason.put(reason, new Count(before == null ? 1 : before.messages + 1, now));
    if (before == null || !before.last.equals(now)) {
      LOG.error("An alert message for {} is dropped: {}", receiver, reason);
    }
  }

  /** A line for each reason. */
  public synchronized List<String> problems() {
    expire();
    return byReason.entrySet().stream()
        .map(entry -> describe(entry.getKey(), entry.getValue()))
        .toList();
  }

  private String describe(String reason, Count count) {
    return (count.messages == 1
            ? "1 alert message for " + receiver + " was dropped at "
            : count.messages + " alert messages for " + receiver + " were dropped, the last at ")
        + (count.last + ": " + reason)
        + "; GET /api/v1/alerts lists the alerts, and this notice ends after a day or a restart";
  }

  private void expire() {
    Instant oldest = clock.instant().minus(SHOWN);
    byReason.values().removeIf(count -> count.last.isBefore(oldest));
  }
}
