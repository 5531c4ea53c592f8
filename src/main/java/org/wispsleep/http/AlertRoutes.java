package org.wispsleep.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.wispsleep.access.Load;
import org.wispsleep.access.Permission;
import org.wispsleep.alert.Alert;
import org.wispsleep.format.json.Json;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.BedSettings;

/** Alerts, and the stream of events. */
final class AlertRoutes {
  private final Monitor monitor;
  private final Guard guard;
  private final EventStreams streams;

  AlertRoutes(Monitor monitor, Guard guard, EventStreams streams) {
    this.streams = streams;
    this.monitor = monitor;
    this.guard = guard;
  }

  List<Route> routes() {
    return List.of(
        Route.own("/alerts", this::list),
        Route.post(
                "/alerts/{id}/acknowledge",
                call -> call.reply(shown(monitor.alerts().acknowledge(call.id()))))
            .needs(Permission.CARE)
            .as(Load.URGENT),
        Route.own("/events", call -> streams.open(call, guard.validity(call.context())))
            .as(Load.STREAM));
  }

  private void list(Call call) {
    String user = call.query("user").orElse(call.principal().onlyUser());
    call.mustSee(user);
    ZoneId zone = user == null ? ZoneId.systemDefault() : monitor.directory().zoneOfUser(user);
    boolean onlyOpen = call.choice("open", "false", "true").equals("true");
    call.replyEach(
        monitor.alerts().list(user, call.range(zone), onlyOpen).stream().map(this::shown));
  }

  private JsonNode shown(Alert alert) {
    return Json.shown(
        alert,
        monitor.directory().bedOf(alert.user()).map(BedSettings::zone).orElse(ZoneOffset.UTC));
  }
}
