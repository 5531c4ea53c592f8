package org.wispsleep.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import org.wispsleep.access.Load;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.json.TimelineJson;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.timeline.Days;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Track;
import org.wispsleep.timeline.Trend;

/** A user's nights. */
final class NightRoutes {
  private final Monitor monitor;
  private final NightExports exports;

  NightRoutes(Monitor monitor, Site site) {
    this.exports = new NightExports(monitor, site);
    this.monitor = monitor;
  }

  List<Route> routes() {
    return List.of(
        Route.own("/users/{user}/nights", this::list).as(Load.HEAVY),
        Route.own("/users/{user}/trends", this::trend).as(Load.HEAVY),
        Route.own("/users/{user}/nights/{date}", this::timeline).as(Load.HEAVY),
        Route.delete("/users/{user}/nights/{date}", this::remove).as(Load.HEAVY),
        Route.post("/users/{user}/nights/{date}/restore", this::restore).as(Load.HEAVY),
        Route.get("/users/{user}/removed-nights", this::listRemoved).as(Load.HEAVY),
        Route.own("/users/{user}/nights/{date}/postures", call -> track(call, Track.POSTURES))
            .as(Load.HEAVY),
        Route.own("/users/{user}/nights/{date}/movements", call -> track(call, Track.MOVEMENTS))
            .as(Load.HEAVY));
  }

  private void list(Call call) throws IOException {
    LocalDate from = from(call);
    LocalDate to = to(call);
    boolean postures = call.choice("include", "summary", "postures").equals("postures");
    if (call.choice("format", "json", "csv").equals("csv")) {
      if (postures) {
        throw UserException.invalid(
            "a row of CSV has no room for a track; leave out include, or ask for one night as CSV");
      }
      exports.summaries(call, monitor.nights().list(call.user(), from, to));
      return;
    }
    if (postures) {
      call.replyEach(monitor.nights().whole(call.user(), from, to).map(NightRoutes::withPostures));
    } else {
      call.replyText(monitor.nights().listJson(call.user(), from, to));
    }
  }

  private void trend(Call call) {
    call.reply(
        Trend.of(monitor.nights().whole(call.user(), from(call), to(call))), call.userZone());
  }

  private void remove(Call call) {
    monitor.nights().remove(call.user(), call.date());
    call.status(HttpStatus.NO_CONTENT);
  }

  private void restore(Call call) {
    monitor.nights().restore(call.user(), call.date());
    call.status(HttpStatus.NO_CONTENT);
  }

  private void listRemoved(Call call) {
    call.replyText(monitor.nights().removedJson(call.user(), from(call), to(call)));
  }

  private static ObjectNode withPostures(Night night) {
    return TimelineJson.entry(night)
        .set(Track.POSTURES.name(), Json.shown(night.timeline().postures(), night.zone()));
  }

  private void timeline(Call call) throws IOException {
    switch (call.choice("format", "json", "csv", "edf", "fhir")) {
      case "csv" -> exports.csv(call, night(call));
      case "edf" -> exports.edf(call, night(call));
      case "fhir" -> exports.fhir(call, night(call));
      default -> call.reply(TimelineJson.shown(night(call)));
    }
  }

  private void track(Call call, Track<?> track) {
    Night night = night(call);
    call.reply(night.timeline().get(track), night.zone());
  }

  private LocalDate from(Call call) {
    return call.fromDate(call.userZone(), days(call));
  }

  private LocalDate to(Call call) {
    return call.toDate(call.userZone(), days(call));
  }

  /** They take four queries, and only a range that is given in times needs them. */
  private Supplier<Days> days(Call call) {
    return () -> monitor.nights().days(call.user());
  }

  private Night night(Call call) {
    return monitor.nights().night(call.user(), call.date());
  }
}
