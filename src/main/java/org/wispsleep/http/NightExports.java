package org.wispsleep.http;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.wispsleep.format.export.EpochsCsv;
import org.wispsleep.format.export.NightEdf;
import org.wispsleep.format.export.NightFhir;
import org.wispsleep.format.export.NightsCsv;
import org.wispsleep.format.export.Origin;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.monitor.NightBook;
import org.wispsleep.timeline.Night;

/** Answers with nights as files for other tools. */
final class NightExports {
  private static final String CSV = "text/csv; charset=utf-8";

  private final Monitor monitor;
  private final Site site;

  NightExports(Monitor monitor, Site site) {
    this.monitor = monitor;
    this.site = site;
  }

  void summaries(Call call, List<NightBook.Entry> nights) throws IOException {
    NightsCsv.write(
        origin(call),
        nights.stream()
            .map(night -> new NightsCsv.Row(night.date(), night.zone(), night.summary()))
            .toList(),
        download(call, CSV, "nights", ".csv"));
  }

  void csv(Call call, Night night) throws IOException {
    EpochsCsv.write(origin(call), night, download(call, CSV, night.date(), ".csv"));
  }

  void edf(Call call, Night night) throws IOException {
    NightEdf.write(
        origin(call),
        night,
        (span, action) -> monitor.archive().forEachOfUser(call.user(), span, action),
        download(call, "application/octet-stream", night.date(), ".edf"));
  }

  void fhir(Call call, Night night) throws IOException {
    NightFhir.write(
        origin(call), night, download(call, "application/fhir+json", night.date(), ".fhir.json"));
  }

  private Origin origin(Call call) {
    return new Origin(call.user(), site.version(), site.simulated());
  }

  private OutputStream download(Call call, String type, Object what, String extension) {
    return call.download(
        type, call.user() + "-" + what + (site.simulated() ? "-simulated" : "") + extension);
  }
}
