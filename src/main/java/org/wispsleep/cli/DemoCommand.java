package org.wispsleep.cli;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.time.LocalDate;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.wispsleep.cli.files.Progress;
import org.wispsleep.settings.Settings;
import org.wispsleep.simulator.reader.SimulatedReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs the whole product on a simulated bed. */
@Command(
    name = "demo",
    description = "Runs the service on a simulated bed, with two weeks of simulated nights.",
    footer = "%nIt needs no reader or settings. Without --data, it keeps nothing when it stops.")
final class DemoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ServiceOptions options;

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    err.println("All data in this demo is simulated: no reader, tag or person is involved.");
    try (Lifetime lifetime = new Lifetime()) {
      Path folder =
          options.data() != null ? options.data() : lifetime.open(ScratchFolder::new).path();
      Demo.refuseRealStore(folder);
      SimulatedReader reader = lifetime.open(() -> SimulatedReader.start(0));
      Settings settings = options.applyTo(Demo.settings(reader.port(), folder));
      Service service =
          lifetime.open(() -> Service.start(settings, Service.site(true), InstantSource.system()));
      Demo demo = new Demo(service.monitor(), System.currentTimeMillis());
      err.printf(
          Locale.ROOT,
          "Trained on six simulated postures: %.1f%% right on held-out spans.%n",
          100 * demo.train());
      try (Progress progress =
          new Progress(err, "Simulating " + Demo.NIGHTS + " nights", Demo.NIGHTS, Duration.ZERO)) {
        // Whoever opens the page at once should find a whole night there.
        demo.fill(Demo.NIGHTS - 1);
        reader.streamAsTimed(demo.liveReads());
        for (int done = 1; done < Demo.NIGHTS; done++) {
          progress.reach(done);
          demo.fill(Demo.NIGHTS - 1 - done);
        }
        progress.reach(Demo.NIGHTS);
      }
      announce(service.address(), demo.lastNight());
      lifetime.await();
    }
    return 0;
  }

  private void announce(URI address, LocalDate lastNight) {
    String api = address + "/api/v1";
    spec.commandLine()
        .getOut()
        .printf(
            "%nThe demo is running on simulated data at %s%n%nTry:%n  curl %s/users/%s/nights/%s%n "
                + " curl %s/beds/%s/live%n%nCtrl-C stops it.%n",
            address, api, Demo.USER, lastNight, api, Demo.BED);
  }
}
