package org.wispsleep.mqtt;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.format.json.Json;
import org.wispsleep.monitor.Event;
import org.wispsleep.monitor.Events;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.settings.MqttSettings;
import org.wispsleep.timeline.LiveState;

/**
 * Publishes each bed's state and alerts from a thread of its own. After a reconnection it publishes
 * every present state, and the alerts that waited.
 */
public final class MqttPublisher implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MqttPublisher.class);
  private static final Duration TICK = Duration.ofMillis(250);
  private static final Duration RETRY = Duration.ofSeconds(2);
  private static final int ALERTS_KEPT = 1_000;

  private final Monitor monitor;
  private final Topics topics;
  private final Broker broker;
  private final Thread thread = new Thread(this::run, "MQTT");
  private final CountDownLatch stop = new CountDownLatch(1);
  private final Deque<Event> alerts = new ArrayDeque<>();
  private final Map<BedSettings, LiveState> states = new LinkedHashMap<>();
  private final Map<String, String> availability = new HashMap<>();
  private Events.Subscription events;
  private boolean announced;
  private volatile @Nullable String failure;

  private MqttPublisher(MqttSettings settings, Monitor monitor, String version) {
    this.monitor = monitor;
    this.topics = new Topics(settings, version);
    this.broker = new Broker(settings, topics.service());
    this.events = monitor.events().subscribe(this::isOurs);
  }

  public static MqttPublisher start(MqttSettings settings, Monitor monitor, String version) {
    MqttPublisher publisher = new MqttPublisher(settings, monitor, version);
    monitor.alsoCheck(() -> Optional.ofNullable(publisher.failure).stream().toList());
    publisher.thread.setDaemon(true);
    publisher.thread.start();
    return publisher;
  }

  private void run() {
    try {
      while (stop.getCount() > 0
          && !(failure != null && stop.await(RETRY.toMillis(), TimeUnit.MILLISECONDS))) {
        collect();
        try {
          publish();
          failure = null;
        } catch (IOException | RuntimeException e) {
          fail(e);
        }
      }
      if (failure == null && broker.isConnected()) {
        broker.publish(topics.service(), Topics.OFFLINE, true);
        broker.disconnect();
      }
    } catch (IOException | InterruptedException e) {
      LOG.warn("The {} was not told of the stop: {}", topics.settings(), Causes.describe(e));
    } finally {
      events.close();
    }
  }

  private boolean isOurs(Event event) {
    return monitor.live().drives(event.bed().id());
  }

  /** Of each bed's waiting states, only the newest matters. */
  private void collect() throws InterruptedException {
    if (!events.isOpen()) {
      events.close();
      events = monitor.events().subscribe(this::isOurs);
      announced = false;
    }
    for (Event event = events.next(TICK); event != null; event = events.next(Duration.ZERO)) {
      if (event instanceof Event.State change) {
        states.put(change.bed(), change.state());
      } else {
        alerts.addLast(event);
        if (alerts.size() > ALERTS_KEPT) {
          alerts.removeFirst();
        }
      }
    }
  }

  private void publish() throws IOException {
    if (!broker.isConnected()) {
      announced = false;
      broker.connect();
    }
    if (!announced) {
      availability.clear();
      states.clear();
    }
    // Another instance may drive a bed for a time, and then announces it as its own.
    states.keySet().removeIf(bed -> !monitor.live().drives(bed.id()));
    availability.keySet().removeIf(bed -> !monitor.live().drives(bed));
    for (BedSettings bed : monitor.directory().beds()) {
      if (!availability.containsKey(bed.id()) && monitor.live().drives(bed.id())) {
        states.putIfAbsent(bed, monitor.live().state(bed.id()));
      }
    }
    while (!alerts.isEmpty()) {
      broker.publish(
          topics.alert(alerts.getFirst().bed()), Json.write(alerts.getFirst().json()), false);
      alerts.removeFirst();
    }
    for (Map.Entry<BedSettings, LiveState> state : states.entrySet()) {
      publish(state.getKey(), state.getValue());
    }
    states.clear();
    if (!announced) {
      broker.publish(topics.service(), Topics.ONLINE, true);
      announced = true;
    }
  }

  private void publish(BedSettings bed, LiveState state) throws IOException {
    if (!availability.containsKey(bed.id())) {
      broker.publish(topics.discovery(bed), Json.write(topics.device(bed)), true);
    }
    // A retained message outlives an erased user, so it does not name them.
    broker.publish(topics.state(bed), Json.write(Json.shown(state, bed.zone())), true);
    // A new model starts the analysis afresh, which is no reason to take a bed offline.
    String now =
        state.reason() == LiveState.Reason.STARTING
            ? availability.getOrDefault(bed.id(), Topics.OFFLINE)
            : state.reason() == LiveState.Reason.SILENT ? Topics.OFFLINE : Topics.ONLINE;
    if (!now.equals(availability.put(bed.id(), now))) {
      broker.publish(topics.availability(bed), now, true);
    }
  }

  private void fail(Exception cause) {
    String text =
        "cannot publish to the "
            + topics.settings()
            + " ("
            + Causes.describe(cause)
            + "); check the mqtt settings and the broker";
    if (failure == null) {
      LOG.warn(text);
    }
    failure = text;
    announced = false;
  }

  @Override
  public void close() {
    stop.countDown();
    try {
      thread.join(RETRY.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
