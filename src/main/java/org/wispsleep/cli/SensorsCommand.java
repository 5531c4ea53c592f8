package org.wispsleep.cli;

import java.io.PrintWriter;
import java.util.TreeMap;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sensor.catalog.Sensors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Lists the sensors. */
@Command(
    name = "sensors",
    description = "Lists the kinds of recording that --sensor takes, and their options.",
    footer = {
      "%nGive an option with --set, as in:",
      "  wispsleep analyze --sensor ecg --set channels=V5 night.edf"
    })
final class SensorsCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    for (Sensor sensor : Sensors.all()) {
      out.printf("%-14s %s%n", sensor.name(), sensor.files());
      new TreeMap<>(sensor.options())
          .forEach((name, meaning) -> out.printf("%14s --set %s: %s%n", "", name, meaning));
    }
  }
}
