package org.wispsleep.http;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.wispsleep.access.KnownTokens;
import org.wispsleep.access.Shares;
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

  /** For Jetty's own work, and to let requests in or refuse them. */
  private static final int SPARE_THREADS = 24;

  private final HttpSettings settings;
  private final Path scratch;
  private final KnownTokens tokens;
  private final EventStreams streams;
  private final Javalin app;

  private WebServer(Settings all, Site site, Monitor monitor) {
    long heap = Runtime.getRuntime().maxMemory();
    settings = all.http();
    scratch = all.store().folder();
    tokens = monitor.keys().known();
    streams = new EventStreams(monitor, heap);
    Shares shares = new Shares(heap);
    QueuedThreadPool threads = new QueuedThreadPool(shares.mostRunning() + SPARE_THREADS);
    threads.setName("http");
    threads.setReservedThreads(0);
    Guard guard = new Guard(settings, site.token(), monitor);
    IdleConnections idle = new IdleConnections(heap);
    Dispatcher dispatcher = new Dispatcher(guard, shares, idle, threads);
    app =
        Javalin.create(
            config -> {
              config.jetty.threadPool = threads;
              config.jetty.addConnector(
                  (server, http) -> Connectors.of(server, http, all.http(), idle));
              config.jetty.modifyServer(
                  server -> {
                    server.insertHandler(new Spooling(all.store().folder(), heap));
                    server.insertHandler(new ShortBodies());
                  });
              configure(config, guard, dispatcher, routes(all, site, monitor, guard, streams));
            });
  }

  /** Starts listening. */
  public static WebServer start(Settings settings, Site site, Monitor monitor) {
    site.check(settings.http());
    Upload.sweep(settings.store().folder());
    WebServer server = new WebServer(settings, site, monitor);
    if (site.token() != null) {
      server.tokens.start();
    }
    try {
      server.listen();
    } catch (RuntimeException e) {
      server.tokens.close();
      throw e;
    }
    server.streams.start();
    return server;
  }

  private void listen() {
    try {
      app.start();
    } catch (UserException e) {
      throw e;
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

  static List<Route> routes(
      Settings settings, Site site, Monitor monitor, Guard guard, EventStreams streams) {
    return Stream.of(
            new BedRoutes(monitor, settings.store().folder()).routes(),
            new UserRoutes(monitor, guard, site).routes(),
            new AlertRoutes(monitor, guard, streams).routes(),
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
      JavalinConfig config, Guard guard, Dispatcher dispatcher, List<Route> routes) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    Problems.install(config);
    config.routes.before(
        context -> {
          HEADERS.forEach(context::header);
          guard.admit(context);
        });
    for (Route route : routes) {
      config.routes.addHttpHandler(
          route.method(), route.path(), context -> dispatcher.dispatch(route, context));
      if (route.answersHead()) {
        config.routes.head(route.path(), context -> dispatcher.dispatch(route, context));
      }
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
      tokens.close();
      streams.close();
      app.stop();
    } finally {
      // The process will not wait for a recording that is still being analysed.
      Upload.sweep(scratch);
    }
  }
}
