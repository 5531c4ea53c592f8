package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.wispsleep.access.Load;
import org.wispsleep.access.Permission;
import org.wispsleep.alert.Alert;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.monitor.Event;
import org.wispsleep.monitor.Events;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.BedSettings;

/** Alerts, and the stream of events. */
final class AlertRoutes {
  /** Each stream has a thread of the web server's. */
  private static final int MOST_STREAMS = 100;

  private static final Duration TICK = Duration.ofMillis(250);

  /**
   * A comment this often shows both ends that the other is there, and the token is checked again.
   */
  private static final Duration HEARTBEAT = Duration.ofSeconds(5);

  private final Monitor monitor;
  private final Guard guard;
  private final Semaphore streams = new Semaphore(MOST_STREAMS);

  AlertRoutes(Monitor monitor, Guard guard) {
    this.monitor = monitor;
    this.guard = guard;
  }

  List<Route> routes() {
    return List.of(
        Route.own("/alerts", this::list).as(Load.HEAVY),
        Route.post(
                "/alerts/{id}/acknowledge",
                call -> call.reply(shown(monitor.alerts().acknowledge(call.id()))))
            .needs(Permission.CARE)
            .as(Load.LIGHT),
        Route.own("/events", this::stream).as(Load.STREAM));
  }

  private void list(Call call) {
    String user = call.query("user").orElse(call.principal().onlyUser());
    call.mustSee(user);
    ZoneId zone = user == null ? ZoneId.systemDefault() : monitor.directory().zoneOfUser(user);
    ArrayNode alerts = Json.array();
    monitor
        .alerts()
        .list(user, call.range(zone), call.choice("open", "false", "true").equals("true"))
        .forEach(alert -> alerts.add(shown(alert)));
    call.reply(alerts);
  }

  private JsonNode shown(Alert alert) {
    return Json.shown(
        alert,
        monitor.directory().bedOf(alert.user()).map(BedSettings::zone).orElse(ZoneOffset.UTC));
  }

  /** Begins with each bed's present state, so that a client that reconnects has missed none. */
  private void stream(Call call) throws IOException {
    if (!streams.tryAcquire()) {
      throw UserException.unavailable(
          MOST_STREAMS + " event streams are open already; close one, or use MQTT", null);
    }
    try (Events.Subscription events =
        monitor.events().subscribe(event -> call.maySee(event.bed().user()))) {
      call.context().contentType("text/event-stream").header("X-Accel-Buffering", "no");
      OutputStream out = call.context().res().getOutputStream();
      out.write("retry: 2000\n\n".getBytes(UTF_8));
      for (BedSettings bed : monitor.directory().allBeds()) {
        if (call.maySee(bed.user())) {
          write(out, new Event.State(bed, monitor.live().state(bed.id())));
        }
      }
      out.flush();
      relay(events, out, Objects.requireNonNullElse(call.context().header("Authorization"), ""));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      streams.release();
    }
  }

  private void relay(Events.Subscription events, OutputStream out, String authorization)
      throws IOException, InterruptedException {
    long lastBeat = System.nanoTime();
    while (events.isOpen()) {
      Event event = events.next(TICK);
      if (System.nanoTime() - lastBeat >= HEARTBEAT.toNanos()) {
        if (!guard.stillValid(authorization)) {
          return;
        }
        out.write(": still here\n\n".getBytes(UTF_8));
        lastBeat = System.nanoTime();
      }
      if (event != null) {
        write(out, event);
      }
      out.flush();
    }
  }

  private static void write(OutputStream out, Event event) throws IOException {
    out.write(
        ("event: " + event.type() + "\ndata: " + Json.write(event.json()) + "\n\n")
            .getBytes(UTF_8));
  }
}
