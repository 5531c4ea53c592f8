package org.wispsleep.http;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.HttpSettings;

/** Serves the API. */
public final class WebServer implements AutoCloseable {
  private final Javalin app;
  private final HttpSettings settings;

  private WebServer(Javalin app, HttpSettings settings) {
    this.app = app;
    this.settings = settings;
  }

  /**
   * Starts listening.
   *
   * @param scratch a private folder in which large uploads are sorted
   */
  public static WebServer start(HttpSettings settings, Monitor monitor, Path scratch) {
    Javalin app = Javalin.create(config -> configure(config, settings, routes(monitor, scratch)));
    try {
      return new WebServer(app.start(), settings);
    } catch (RuntimeException e) {
      throw UserException.unavailable(
          "cannot listen on "
              + settings.host()
              + ":"
              + settings.port()
              + " ("
              + Causes.describe(e)
              + "); stop what uses that port, or choose another with --port",
          e);
    }
  }

  static List<Route> routes(Monitor monitor, Path scratch) {
    return Stream.of(
            new BedRoutes(monitor, scratch).routes(),
            new TrainingRoutes(monitor).routes(),
            new NightRoutes(monitor).routes())
        .flatMap(List::stream)
        .toList();
  }

  private static void configure(JavalinConfig config, HttpSettings settings, List<Route> routes) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.jetty.host = settings.host();
    config.jetty.port = settings.port();
    Problems.install(config.routes);
    for (Route route : routes) {
      config.routes.addHttpHandler(
          route.method(), route.path(), context -> route.action().answer(new Call(context)));
    }
  }

  /** Where a client on this machine reaches the service. */
  public URI address() {
    String host = settings.host().contains(":") ? "[" + settings.host() + "]" : settings.host();
    return URI.create("http://" + host + ":" + app.port());
  }

  @Override
  public void close() {
    app.stop();
  }
}
