package org.wispsleep.cli;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.wispsleep.llrp.ReaderInfo;
import org.wispsleep.monitor.ReaderReport;
import org.wispsleep.monitor.TagStatus;

/** What {@code discover} found, as a settings file with the findings in its comments. */
final class StartingSettings {
  private StartingSettings() {}

  static String describe(ReaderReport reader, ReaderInfo info, String mode) {
    List<String> found = new ArrayList<>();
    found.add("Reader: " + info.maker() + " " + info.model() + ", firmware " + info.firmware());
    found.add(
        "Antennas connected: " + (info.antennas().isEmpty() ? "none reported" : info.antennas()));
    found.add("Power: up to " + info.maxPowerDbm() + " dBm");
    info.modes()
        .forEach(
            offered ->
                found.add("Mode " + offered + (offered.equals(info.mode()) ? ", in use" : "")));
    found.addAll(info.notes());
    reader.problems().forEach(problem -> found.add("Problem: " + problem));
    reader.unassigned().forEach(tag -> found.add(describe(tag)));
    found.add("Reads of other tags: " + reader.otherTagReads());
    List<Integer> tags = reader.unassigned().stream().map(TagStatus::tag).toList();
    if (tags.isEmpty()) {
      found.add("No WISP answered. Hold one within 1 m of an antenna, and check its firmware.");
    }

    List<String> lines = new ArrayList<>();
    found.forEach(line -> lines.add("# " + line.replaceAll("\\p{Cntrl}", " ")));
    lines.addAll(
        List.of(
            "readers:",
            "  - id: bedroom",
            "    host: "
                + (reader.host().contains(":") ? "\"" + reader.host() + "\"" : reader.host()),
            "    port: " + reader.port()));
    if (!info.antennas().isEmpty()) {
      lines.add("    antennas: " + info.antennas());
    }
    if (info.powerDbm() > 0) {
      lines.add("    powerDbm: " + info.powerDbm());
    }
    lines.add("    mode: " + mode);
    if (!tags.isEmpty()) {
      lines.addAll(
          List.of(
              "beds:",
              "  - id: bed1",
              "    user: u1",
              "    zone: " + ZoneId.systemDefault(),
              "    reader: bedroom",
              "    tags: " + tags));
    }
    return String.join("\n", lines) + "\n";
  }

  private static String describe(TagStatus tag) {
    return tag.hardware()
        + ", serial "
        + tag.tag()
        + ": "
        + tag.readsPerSecond()
        + " reads a second"
        + (tag.rssi() == null ? "" : ", " + tag.rssi() + " dBm")
        + (tag.antenna() == null ? "" : ", antenna " + tag.antenna())
        + ", axes "
        + tag.axes();
  }
}
