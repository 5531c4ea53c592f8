package org.wispsleep.cli;

import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.http.Site;
import org.wispsleep.http.WebServer;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.mqtt.MqttPublisher;
import org.wispsleep.settings.MqttSettings;
import org.wispsleep.settings.Settings;
import org.wispsleep.store.Store;

/** The store, the monitor and the web server, wired together. */
final class Service implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);

  /**
   * How long the parts may take to stop before they lose the database. It must outlast their wait
   * of 7 s for a webhook's answer, since the last alerts and timers are stored after that.
   */
  private static final Duration ORDERLY_STOP = Duration.ofSeconds(9);

  private static final Duration WITHOUT_DATABASE = Duration.ofSeconds(2);
  private static final Duration CLOSING_STORE = Duration.ofSeconds(7);

  private final Store store;
  private final Monitor monitor;
  private final BackupSocket backups;
  private final WebServer web;
  private final @Nullable MqttPublisher mqtt;

  private Service(Settings settings, Site site, Store store, Monitor monitor) {
    this.store = store;
    this.monitor = monitor;
    this.web = WebServer.start(settings, site, monitor);
    this.backups = new BackupSocket(settings.store().folder(), monitor::backup);
    MqttSettings broker = settings.mqtt();
    this.mqtt = broker == null ? null : MqttPublisher.start(broker, monitor, site.version());
  }

  /** Starts recording and serving. If any part cannot start, none is left running. */
  static Service start(Settings settings, Site site, InstantSource clock) {
    site.check(settings.http());
    if (settings.beds().isEmpty()) {
      LOG.warn("The settings list no beds, so no reads are being recorded");
    }
    Store store = StoreOptions.open(settings.store(), true);
    Monitor monitor = null;
    try {
      monitor = Monitor.start(settings, store, clock);
      return new Service(settings, site, store, monitor);
    } catch (RuntimeException e) {
      if (monitor != null) {
        monitor.close();
      }
      store.close();
      throw e;
    }
  }

  /** This process's version and token. */
  static Site site(boolean simulated) {
    String token = System.getenv().getOrDefault("WISPSLEEP_TOKEN", "").strip();
    return new Site(token.isEmpty() ? null : token, Main.version(), simulated);
  }

  URI address() {
    return web.address();
  }

  Monitor monitor() {
    return monitor;
  }

  /**
   * Ends within seconds, whatever is running or waited for. A job that is cut off keeps none of its
   * transaction, and reads that the database has not taken wait in the data folder.
   */
  @Override
  public void close() {
    store.stopWaiting();
    CompletableFuture<Void> parts = begin(this::stopParts);
    try {
      if (!ends(parts, ORDERLY_STOP)) {
        LOG.warn(
            "The stop has taken {} s, so what still runs is cut off", ORDERLY_STOP.toSeconds());
        ends(CompletableFuture.allOf(parts, begin(store::disconnect)), WITHOUT_DATABASE);
      }
    } finally {
      if (!ends(begin(store::close), CLOSING_STORE)) {
        LOG.warn("The store has not closed in time; the next start recovers it");
      }
    }
  }

  /** The last reads are stored first: stopping the web server may interrupt a thread inside H2. */
  private void stopParts() {
    backups.close();
    if (mqtt != null) {
      mqtt.close();
    }
    monitor.close();
    web.close();
  }

  private static CompletableFuture<Void> begin(Runnable step) {
    return CompletableFuture.runAsync(
        step,
        work -> {
          Thread thread = new Thread(work, "stopping");
          thread.setDaemon(true);
          thread.start();
        });
  }

  private static boolean ends(CompletableFuture<Void> step, Duration time) {
    return step.thenApply(done -> true)
        .completeOnTimeout(false, time.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }
}
