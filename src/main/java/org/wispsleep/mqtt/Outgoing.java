package org.wispsleep.mqtt;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A message, and how its tries have gone. One that the broker refuses waits for its next try while
 * the others go ahead. Not thread-safe.
 */
final class Outgoing {
  private static final Duration AFTER_REFUSAL = Duration.ofSeconds(10);
  private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

  private final String topic;
  private final String payload;
  private final boolean retain;
  private boolean sent;
  private int lostConnections;
  private long due;
  private @Nullable String refusal;

  Outgoing(String topic, String payload, boolean retain) {
    this.topic = topic;
    this.payload = payload;
    this.retain = retain;
  }

  String topic() {
    return topic;
  }

  String payload() {
    return payload;
  }

  /** Why the broker did not take it at the last try, if the fault lay in the message. */
  @Nullable String refusal() {
    return refusal;
  }

  boolean isDue() {
    return !sent && (refusal == null || System.nanoTime() - due >= 0);
  }

  /** Has it sent again, though not before a refused message's next try. */
  void repeat() {
    sent = false;
  }

  /** Has it sent again at once, since the broker has been away and may have other limits now. */
  void startAfresh() {
    sent = false;
    lostConnections = 0;
    refusal = null;
  }

  /**
   * Tries once, and says whether the broker took it. Some brokers refuse a message by ending the
   * connection, so one that ends two in a row counts as refused.
   */
  boolean sendTo(Broker broker) throws IOException {
    try {
      broker.publish(topic, payload, retain);
      startAfresh();
      sent = true;
    } catch (Broker.Refused e) {
      refuse(String.valueOf(e.getMessage()), AFTER_REFUSAL);
    } catch (IOException e) {
      if (++lostConnections > 1) {
        // Each try makes every bed unavailable for a moment, so the pauses grow fast.
        long seconds = 2L << (2 * Math.min(lostConnections - 2, 6));
        refuse(
            String.valueOf(e.getMessage()),
            Duration.ofSeconds(Math.min(seconds, LONGEST_PAUSE.toSeconds())));
      }
      throw e;
    }
    return sent;
  }

  private void refuse(String reason, Duration pause) {
    refusal = reason;
    due = System.nanoTime() + pause.toNanos();
  }
}
