package org.wispsleep.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.monitor.NightBook;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Track;

/** A user's nights. */
final class NightRoutes {
  private final Monitor monitor;

  NightRoutes(Monitor monitor) {
    this.monitor = monitor;
  }

  List<Route> routes() {
    return List.of(
        Route.own("/users/{user}/nights", this::list),
        Route.own("/users/{user}/nights/{date}", this::timeline),
        Route.own("/users/{user}/nights/{date}/postures", call -> track(call, Track.POSTURES)),
        Route.own("/users/{user}/nights/{date}/movements", call -> track(call, Track.MOVEMENTS)));
  }

  private void list(Call call) {
    ZoneId zone = monitor.directory().zoneOfUser(call.user());
    ArrayNode nights = Json.array();
    LocalDate from = call.fromDate(zone);
    LocalDate to = call.toDate(zone);
    if (call.choice("include", "summary", "postures").equals("postures")) {
      monitor
          .nights()
          .whole(call.user(), from, to)
          .forEach(night -> nights.add(withPostures(night)));
    } else {
      for (NightBook.Entry night : monitor.nights().list(call.user(), from, to)) {
        nights.add(TimelineJson.shown(night.date(), night.zone(), night.summary()));
      }
    }
    call.reply(nights);
  }

  private static ObjectNode withPostures(Night night) {
    return TimelineJson.shown(night.date(), night.zone(), night.summary())
        .set(Track.POSTURES.name(), Json.shown(night.timeline().postures(), night.zone()));
  }

  private void timeline(Call call) {
    call.reply(TimelineJson.shown(night(call)));
  }

  private void track(Call call, Track<?> track) {
    Night night = night(call);
    call.reply(night.timeline().get(track), night.zone());
  }

  private Night night(Call call) {
    return monitor.nights().night(call.user(), call.date());
  }
}
