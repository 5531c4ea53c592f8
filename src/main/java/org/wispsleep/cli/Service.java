package org.wispsleep.cli;

import java.net.URI;
import java.time.InstantSource;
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

  /** The last reads are stored first: stopping the web server may interrupt a thread inside H2. */
  @Override
  public void close() {
    try (store) {
      backups.close();
      if (mqtt != null) {
        mqtt.close();
      }
      monitor.close();
      web.close();
    }
  }
}
