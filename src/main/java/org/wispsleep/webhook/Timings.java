package org.wispsleep.webhook;

import java.time.Duration;

/**
 * How long a webhook waits.
 *
 * @param answer for a receiver's status; Standard Webhooks recommends 15 to 30 s
 * @param answerAtStop for the same, once the service is stopping
 * @param firstPause after a failure; it doubles with each further one
 */
record Timings(Duration answer, Duration answerAtStop, Duration firstPause, Duration longestPause) {
  static final Timings USUAL =
      new Timings(
          Duration.ofSeconds(30),
          Duration.ofSeconds(7),
          Duration.ofSeconds(1),
          Duration.ofSeconds(30));
}
