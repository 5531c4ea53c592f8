package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wispsleep.access.Permission;
import org.wispsleep.monitor.BedStatus;
import org.wispsleep.monitor.Health;
import org.wispsleep.monitor.Intake;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.monitor.ReaderReport;
import org.wispsleep.monitor.TagStatus;
import org.wispsleep.timeline.Presence;

/** The monitor's present state, for Prometheus. It asks nothing of the store, and names no user. */
final class MetricsRoutes {
  private static final List<String> LINK_STATES =
      List.of("connecting", "connected", "retrying", "closed", "standby");

  private static final List<Metric<ReaderReport>> OF_READERS =
      List.of(
          new Metric<>(
              "wispsleep_reader_reports_total", "Tag reports received.", ReaderReport::reports),
          new Metric<>(
              "wispsleep_reader_reconnects_total",
              "Times that the inventory was started again.",
              ReaderReport::reconnects),
          new Metric<>(
              "wispsleep_reader_clock_offset_seconds",
              "What is added to the reader's times.",
              reader -> reader.clockOffsetMillis() / 1000.0),
          new Metric<>(
              "wispsleep_reader_unassigned_tags",
              "WISPs heard lately that no bed lists.",
              reader -> reader.unassigned().size()));

  private static final List<Metric<BedStatus>> OF_BEDS =
      List.of(
          new Metric<>(
              "wispsleep_bed_open_alerts", "Alerts that are open.", bed -> bed.alerts().size()),
          new Metric<>(
              "wispsleep_bed_problems",
              "Problems with the bed's tags or model.",
              bed -> bed.problems().size()));

  private static final List<Metric<TagStatus>> OF_TAGS =
      List.of(
          new Metric<>("wispsleep_tag_reads_total", "Reads of the tag.", TagStatus::reads),
          new Metric<>(
              "wispsleep_tag_reads_per_second",
              "The read rate over ten seconds.",
              TagStatus::readsPerSecond),
          new Metric<>("wispsleep_tag_rssi_dbm", "The last read's signal.", TagStatus::rssi));

  private final Monitor monitor;
  private final Site site;

  private record Metric<T>(String name, String help, Function<T, @Nullable Number> value) {}

  MetricsRoutes(Monitor monitor, Site site) {
    this.monitor = monitor;
    this.site = site;
  }

  List<Route> routes() {
    return List.of(Route.top("/metrics", Permission.ADMINISTER, this::scrape));
  }

  private void scrape(Call call) throws IOException {
    Writer writer =
        new BufferedWriter(
            new OutputStreamWriter(
                call.context().contentType(Exposition.TYPE).outputStream(), UTF_8));
    Exposition out = new Exposition(writer);
    service(out);
    readers(out, monitor.live().readers());
    // Each bed is counted once, by the instance that drives it.
    beds(
        out,
        monitor.live().beds().stream().filter(bed -> monitor.live().drives(bed.id())).toList());
    process(out);
    writer.flush();
  }

  private void service(Exposition out) throws IOException {
    out.metric("wispsleep_info", "The version, and whether the data is simulated.")
        .sample(1, "version", site.version(), "simulated", site.simulated());
    Health.Status health = monitor.health().status();
    out.metric("wispsleep_health", "1 for the service's present status.");
    for (Health.Status status : Health.Status.values()) {
      out.sample(status == health ? 1 : 0, "status", status);
    }
    Intake intake = monitor.intake();
    out.metric("wispsleep_reads_stored_total", "Live reads stored.").sample(intake.stored());
    out.metric("wispsleep_reads_waiting", "Live reads queued for the store.")
        .sample(intake.waiting());
    out.metric("wispsleep_reads_dropped_total", "Live reads lost while the store failed.")
        .sample(intake.dropped());
  }

  private static void readers(Exposition out, List<ReaderReport> readers) throws IOException {
    out.metric("wispsleep_reader_state", "1 for the link's present state.");
    for (ReaderReport reader : readers) {
      for (String state : LINK_STATES) {
        out.sample(state.equals(reader.state()) ? 1 : 0, "reader", reader.id(), "state", state);
      }
    }
    for (Metric<ReaderReport> metric : OF_READERS) {
      out.metric(metric.name(), metric.help());
      for (ReaderReport reader : readers) {
        out.sample(metric.value().apply(reader), "reader", reader.id());
      }
    }
  }

  private static void beds(Exposition out, List<BedStatus> beds) throws IOException {
    out.metric("wispsleep_bed_presence", "1 for the bed's present state.");
    for (BedStatus bed : beds) {
      for (Presence presence : Presence.values()) {
        out.sample(
            presence == bed.live().presence() ? 1 : 0, "bed", bed.id(), "presence", presence);
      }
    }
    for (Metric<BedStatus> metric : OF_BEDS) {
      out.metric(metric.name(), metric.help());
      for (BedStatus bed : beds) {
        out.sample(metric.value().apply(bed), "bed", bed.id());
      }
    }
    for (Metric<TagStatus> metric : OF_TAGS) {
      out.metric(metric.name(), metric.help());
      for (BedStatus bed : beds) {
        for (TagStatus tag : bed.tags()) {
          out.sample(metric.value().apply(tag), "bed", bed.id(), "tag", tag.tag());
        }
      }
    }
  }

  /** Under the names that Prometheus's own Java client uses, so that dashboards find them. */
  private static void process(Exposition out) throws IOException {
    Runtime runtime = Runtime.getRuntime();
    out.metric("jvm_memory_used_bytes", "Memory in use, garbage included.")
        .sample(runtime.totalMemory() - runtime.freeMemory(), "area", "heap");
    out.metric("jvm_memory_max_bytes", "The limit of memory.")
        .sample(runtime.maxMemory(), "area", "heap");
    ProcessHandle.Info process = ProcessHandle.current().info();
    out.metric("process_cpu_seconds_total", "CPU time used.")
        .sample(process.totalCpuDuration().map(time -> time.toMillis() / 1000.0).orElse(null));
    out.metric("process_start_time_seconds", "When the process began, in Unix time.")
        .sample(process.startInstant().map(Instant::getEpochSecond).orElse(null));
  }
}
