package org.wispsleep.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.wispsleep.access.Load;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sensor.catalog.Sensors;

/** Other sensors' recordings. */
final class RecordingRoutes {
  private static final Set<String> COMMON = Set.of("sensor", "start", "zone", "offset");

  private final Monitor monitor;
  private final Path scratch;

  RecordingRoutes(Monitor monitor, Path scratch) {
    this.monitor = monitor;
    this.scratch = scratch;
  }

  List<Route> routes() {
    return List.of(
        Route.own("/sensors", this::sensors).as(Load.LIGHT),
        Route.post("/users/{user}/recordings", this::add).as(Load.LONG),
        Route.own(
            "/users/{user}/recordings",
            call ->
                call.reply(
                    monitor.recordings().list(call.user(), call.range(call.userZone())),
                    call.userZone())),
        Route.patch("/users/{user}/recordings/{id}", this::move).as(Load.LONG),
        Route.delete("/users/{user}/recordings/{id}", this::delete).as(Load.LONG));
  }

  private void sensors(Call call) {
    ArrayNode list = Json.array();
    for (Sensor sensor : Sensors.all()) {
      if (!sensor.name().equals(BedModel.SENSOR)) {
        list.addObject()
            .put("name", sensor.name())
            .put("files", sensor.files())
            .putPOJO("options", new TreeMap<>(sensor.options()));
      }
    }
    call.reply(list);
  }

  private void add(Call call) throws IOException {
    Sensor sensor =
        Sensors.named(
            call.query("sensor")
                .orElseThrow(
                    () ->
                        UserException.invalid(
                            "say what made the recording with ?sensor=; GET /api/v1/sensors lists"
                                + " the kinds")));
    if (sensor.name().equals(BedModel.SENSOR)) {
      throw UserException.invalid(
          "WISP reads belong to a bed; POST them to /api/v1/beds/{bed}/reads");
    }
    Map<String, String> options = new HashMap<>();
    call.context().queryParamMap().keySet().stream()
        .filter(name -> !COMMON.contains(name))
        .forEach(name -> call.query(name).ifPresent(value -> options.put(name, value)));
    Sensors.check(sensor, options.keySet());
    ZoneId zone =
        monitor
            .directory()
            .zoneForRecording(
                call.user(), call.query("zone").map(RecordingRoutes::parseZone).orElse(null));
    Long start = call.time("start", zone).orElse(null);
    double offset = call.query("offset").map(RecordingRoutes::parseSeconds).orElse(0.0);
    try (Upload upload = new Upload(call.upload(Call.LARGEST_UPLOAD), scratch)) {
      Input input =
          new Input(
                  upload.file(),
                  "the upload",
                  start,
                  zone,
                  options,
                  List.of(),
                  Set.of(),
                  share -> {})
              .withLatest(monitor.latestTime());
      call.status(HttpStatus.CREATED)
          .reply(monitor.recordings().add(call.user(), zone, sensor, input, offset), zone);
    }
  }

  private void move(Call call) throws IOException {
    double offset = parseSeconds(call.body("offset").text("offset"));
    call.reply(monitor.recordings().move(call.user(), call.id(), offset), call.userZone());
  }

  private void delete(Call call) {
    monitor.recordings().delete(call.user(), call.id());
    call.status(HttpStatus.NO_CONTENT);
  }

  private static ZoneId parseZone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw UserException.invalid(
          "zone is " + TextFiles.quote(name) + ", which is not a time zone like Europe/Berlin", e);
    }
  }

  private static double parseSeconds(String text) {
    try {
      // Double would take Java's suffixes, and read 1d as one second.
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw UserException.invalid(
          "offset is " + TextFiles.quote(text) + ", which is not a number of seconds", e);
    }
  }
}
