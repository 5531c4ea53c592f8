package org.wispsleep.mqtt;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the broker's retained messages, by subscribing for a moment. A lasting subscription would
 * echo each message, and Mosquitto's acknowledgement would then wait some 40 ms behind the echo.
 * Not thread-safe.
 */
final class Survey {
  private static final Logger LOG = LoggerFactory.getLogger(Survey.class);

  /** MQTT does not mark the last retained message, so a pause this long stands for the end. */
  private static final long QUIET = Duration.ofMillis(750).toNanos();

  private final Topics topics;
  private final Broker broker;
  private final Leftovers leftovers;
  private final List<String> filters = new ArrayList<>();
  private Step step = Step.WANTED;
  private int lostConnections;
  private boolean warned;
  private volatile long lastHeard;

  private enum Step {
    WANTED,
    LISTENING,
    DONE
  }

  Survey(Topics topics, Broker broker, Leftovers leftovers) {
    this.topics = topics;
    this.broker = broker;
    this.leftovers = leftovers;
  }

  /** Asks for a new one. */
  void repeat() {
    step = Step.WANTED;
  }

  /** The same, and subscribes even if that has ended connections before. */
  void startAfresh() {
    lostConnections = 0;
    repeat();
  }

  boolean isDone() {
    return step == Step.DONE;
  }

  /** Takes the next step, if it is time for one. */
  void advance() throws IOException {
    if (step == Step.WANTED) {
      begin();
    } else if (step == Step.LISTENING && System.nanoTime() - lastHeard > QUIET) {
      for (String filter : filters) {
        unsubscribe(filter);
      }
      lostConnections = filters.isEmpty() ? lostConnections : 0;
      step = Step.DONE;
    }
  }

  /** An account that may not subscribe must still publish, also where trying ends a connection. */
  private void begin() throws IOException {
    filters.clear();
    leftovers.forgetOthers();
    boolean allowed = false;
    if (lostConnections < 2) {
      lostConnections++;
      allowed = subscribe(Topics.discoveries("+")) || subscribe(topics.discoveries());
      subscribe(topics.state("+"));
      subscribe(topics.availability("+"));
    }
    if (!allowed && !warned) {
      warned = true;
      LOG.warn(
          "The {} allows no subscription to {}, so beds of earlier runs may not be cleared",
          topics.settings(),
          topics.discoveries());
    }
    lastHeard = System.nanoTime();
    step = Step.LISTENING;
  }

  private boolean subscribe(String filter) throws IOException {
    try {
      broker.subscribe(
          filter,
          (topic, payload, service, stored) -> {
            leftovers.note(topic, payload, service);
            if (stored) {
              lastHeard = System.nanoTime();
            }
          });
      filters.add(filter);
      return true;
    } catch (Broker.Refused e) {
      return false;
    }
  }

  private void unsubscribe(String filter) throws IOException {
    try {
      broker.unsubscribe(filter);
    } catch (Broker.Refused e) {
      LOG.debug("The subscription to {} stays", filter, e);
    }
  }
}
