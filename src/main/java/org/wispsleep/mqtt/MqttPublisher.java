package org.wispsleep.mqtt;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.monitor.Event;
import org.wispsleep.monitor.Events;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.MqttSettings;

/**
 * Publishes each bed's state and alerts from a thread of its own. After a reconnection it publishes
 * every present state, and the alerts that waited.
 */
public final class MqttPublisher implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MqttPublisher.class);
  private static final Duration TICK = Duration.ofMillis(250);
  private static final Duration STOP = Duration.ofSeconds(2);

  private final MqttSettings settings;
  private final Beds beds;
  private final BedMessages states;
  private final WaitingAlerts alerts;
  private final Sender sender;
  private final Thread thread = new Thread(this::run, "MQTT");
  private final Semaphore news = new Semaphore(0);
  private Events.@Nullable Subscription events;
  private volatile boolean stopping;

  MqttPublisher(MqttSettings settings, Beds beds, String version, InstantSource clock) {
    Topics topics = new Topics(settings, version);
    this.settings = settings;
    this.beds = beds;
    this.states = new BedMessages(topics, beds);
    this.alerts = new WaitingAlerts(topics, clock);
    this.sender = new Sender(topics, states, alerts, new Leftovers(topics, beds));
  }

  public static MqttPublisher start(MqttSettings settings, Monitor monitor, String version) {
    MqttPublisher publisher =
        new MqttPublisher(settings, new Beds.Of(monitor), version, InstantSource.system());
    // Each event is taken as it is offered, so none waits in a queue that could overflow unseen.
    publisher.events =
        monitor
            .events()
            .subscribe(
                event -> {
                  publisher.take(event);
                  return false;
                });
    monitor.events().takeFromStart().forEach(publisher::take);
    monitor.registry().onErasure(publisher::forget);
    monitor.alsoCheck(publisher::problems);
    publisher.begin();
    return publisher;
  }

  /** Drops the waiting alerts of a user who is being erased, but for their closings. */
  void forget(String user) {
    alerts.forget(user);
  }

  void begin() {
    thread.setDaemon(true);
    thread.start();
  }

  /** It never waits for the broker. */
  void take(Event event) {
    if (!isOurs(event)) {
      return;
    }
    if (event instanceof Event.State change) {
      states.changed(change.bed().id(), change.state());
    } else if (event instanceof Event.AlertChange change) {
      alerts.add(change);
    }
    news.release();
  }

  List<String> problems() {
    return Stream.concat(sender.problems().stream(), alerts.problems().stream()).toList();
  }

  /** The events of another instance's beds come here too, and are for that one to publish. */
  private boolean isOurs(Event event) {
    String bed = event.bed().id();
    return beds.drives(bed)
        || (event instanceof Event.AlertChange change
            && ((WaitingAlerts.isClosing(change) && states.wasDriven(bed))
                || !beds.all().contains(bed)));
  }

  private void run() {
    try {
      while (!stopping) {
        sender.work(() -> stopping);
        if (news.tryAcquire(TICK.toMillis(), TimeUnit.MILLISECONDS)) {
          news.drainPermits();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      sender.stop();
    }
  }

  @Override
  public void close() {
    if (events != null) {
      events.close();
    }
    stopping = true;
    news.release();
    try {
      thread.join(STOP.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    thread.interrupt();
    int waiting = alerts.messages().size();
    if (waiting > 0) {
      LOG.error("The stop drops the alert messages that wait for the {}: {}", settings, waiting);
    }
  }
}
