package org.wispsleep.cli;

import java.net.URI;
import java.time.InstantSource;
import org.wispsleep.http.WebServer;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.Settings;
import org.wispsleep.store.Store;

/** The store, the monitor and the web server, wired together. */
final class Service implements AutoCloseable {
  private final Store store;
  private final Monitor monitor;
  private final WebServer web;

  private Service(Store store, Monitor monitor, WebServer web) {
    this.store = store;
    this.monitor = monitor;
    this.web = web;
  }

  /** Starts recording and serving. If any part cannot start, none is left running. */
  static Service start(Settings settings, InstantSource clock) {
    Store store = Store.open(settings.store().folder());
    Monitor monitor = null;
    try {
      monitor = Monitor.start(settings, store, clock);
      return new Service(
          store, monitor, WebServer.start(settings.http(), monitor, settings.store().folder()));
    } catch (RuntimeException e) {
      if (monitor != null) {
        monitor.close();
      }
      store.close();
      throw e;
    }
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
      monitor.close();
      web.close();
    }
  }
}
