package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.javalin.http.HttpStatus;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.wispsleep.access.Load;
import org.wispsleep.access.Permission;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.reads.ReadsCsv;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.monitor.Health;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.BedSettings;

/** Readers, beds, their live state and their reads; and the service's health. */
final class BedRoutes {
  private final Monitor monitor;
  private final Path scratch;

  BedRoutes(Monitor monitor, Path scratch) {
    this.monitor = monitor;
    this.scratch = scratch;
  }

  List<Route> routes() {
    return List.of(
        Route.top("/health", Permission.PUBLIC, this::health),
        Route.get("/readers", call -> call.reply(monitor.live().readers(), ZoneId.systemDefault()))
            .as(Load.LIGHT),
        Route.own("/beds", this::beds).as(Load.LIGHT),
        Route.own(
                "/beds/{bed}/live",
                call -> call.reply(monitor.live().state(call.bed()), zone(call)))
            .as(Load.LIGHT),
        Route.own("/beds/{bed}/reads", this::export).as(Load.LONG),
        Route.post("/beds/{bed}/reads", this::store).as(Load.IMPORT),
        Route.put("/beds/{bed}/handover", this::handOver).as(Load.LONG));
  }

  private void health(Call call) {
    Health health = monitor.health();
    call.status(
            health.status() == Health.Status.FAILING
                ? HttpStatus.SERVICE_UNAVAILABLE
                : HttpStatus.OK)
        .reply(health, ZoneOffset.UTC);
  }

  private void beds(Call call) {
    ArrayNode beds = Json.array();
    monitor.live().beds().stream()
        .filter(bed -> call.maySee(bed.user()))
        .forEach(bed -> beds.add(Json.shown(bed, bed.zone())));
    call.reply(beds);
  }

  private void export(Call call) throws IOException {
    ZoneId zone = zone(call);
    var reads = monitor.archive().export(call.bed(), call.range(zone), call.principal().onlyUser());
    Writer out =
        new BufferedWriter(
            new OutputStreamWriter(call.download("text/csv", call.bed() + "-reads.csv"), UTF_8),
            1 << 16);
    reads.accept(new ReadsCsv(out, zone, true)::write);
    out.flush();
  }

  private void store(Call call) throws IOException {
    BedSettings bed = monitor.directory().bed(call.bed());
    Recording.Options options =
        new Recording.Options(
                call.time("start", bed.zone()).orElse(0L),
                bed.zone(),
                bed.tags().get(0),
                Call.LARGEST_UPLOAD,
                scratch)
            .withLatest(monitor.latestTime());
    InputStream upload = call.upload(Call.LARGEST_UPLOAD);
    try (Recording recording = Recording.read(upload, "the upload", options)) {
      call.reply(monitor.archive().add(bed.id(), recording), bed.zone());
    }
  }

  private void handOver(Call call) throws IOException {
    ZoneId zone = zone(call);
    call.reply(monitor.handovers().move(call.bed(), call.body("time").time("time", zone)), zone);
  }

  private ZoneId zone(Call call) {
    return monitor.directory().zoneOfBed(call.bed());
  }
}
