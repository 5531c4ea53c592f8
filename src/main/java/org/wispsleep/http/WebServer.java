package org.wispsleep.http;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.HttpSettings;
import org.wispsleep.settings.Settings;

/** Serves the API. */
public final class WebServer implements AutoCloseable {
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src"
              + " 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private final Javalin app;
  private final HttpSettings settings;
  private final Path scratch;

  private WebServer(Javalin app, HttpSettings settings, Path scratch) {
    this.app = app;
    this.settings = settings;
    this.scratch = scratch;
  }

  /** Starts listening. */
  public static WebServer start(Settings settings, Site site, Monitor monitor) {
    HttpSettings http = settings.http();
    site.check(http);
    Upload.sweep(settings.store().folder());
    Guard guard = new Guard(http, site.token(), monitor);
    Javalin app =
        Javalin.create(
            config -> configure(config, http, guard, routes(settings, site, monitor, guard)));
    try {
      return new WebServer(app.start(), http, settings.store().folder());
    } catch (UserException e) {
      throw e;
    } catch (RuntimeException e) {
      throw UserException.unavailable(
          "cannot listen on "
              + http.host()
              + ":"
              + http.port()
              + " ("
              + Causes.describe(e)
              + "); stop what uses that port, or choose another with --port",
          e);
    }
  }

  static List<Route> routes(Settings settings, Site site, Monitor monitor, Guard guard) {
    return Stream.of(
            new BedRoutes(monitor, settings.store().folder()).routes(),
            new UserRoutes(monitor, guard, site).routes(),
            new AlertRoutes(monitor, guard).routes(),
            new MetricsRoutes(monitor, site).routes(),
            new OpenApiRoutes(site).routes(),
            new RecordingRoutes(monitor, settings.store().folder()).routes(),
            new TrainingRoutes(monitor).routes(),
            new PageRoutes().routes(),
            new NightRoutes(monitor, site).routes())
        .flatMap(List::stream)
        .toList();
  }

  private static void configure(
      JavalinConfig config, HttpSettings settings, Guard guard, List<Route> routes) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.jetty.addConnector((server, http) -> Connectors.of(server, http, settings));
    Problems.install(config);
    config.routes.before(
        context -> {
          HEADERS.forEach(context::header);
          guard.admit(context);
        });
    for (Route route : routes) {
      config.routes.addHttpHandler(
          route.method(),
          route.path(),
          context -> route.action().answer(guard.authorize(route, context)));
    }
  }

  /** Where a client on this machine reaches the service. */
  public URI address() {
    String host = settings.host().contains(":") ? "[" + settings.host() + "]" : settings.host();
    return URI.create((settings.tls() == null ? "http://" : "https://") + host + ":" + app.port());
  }

  @Override
  public void close() {
    try {
      app.stop();
    } finally {
      // The process will not wait for a recording that is still being analysed.
      Upload.sweep(scratch);
    }
  }
}
