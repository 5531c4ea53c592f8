package org.wispsleep.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.ServiceProcess;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Figure;
import org.wispsleep.testing.Score;
import org.wispsleep.testing.Simulated;

/** One bed in a real process with a 64 MB heap, through training, a whole day and its analysis. */
class OneBedBenchmark {
  @TempDir Path folder;

  @Test
  void aDayInSixtyFourMegabytes() throws IOException {
    Mattress mattress = Load.mattress(1, Simulated.TAGS);
    Script day = Load.day(1, Api.time("2026-03-04T12:00:00+01:00"));
    try (SimulatedReader reader = SimulatedReader.start(0);
        ServiceProcess service =
            new ServiceProcess(
                ServiceProcess.settings(folder, reader.port()),
                "-Xmx64m",
                "-XX:+ExitOnOutOfMemoryError")) {
      Api api = service.api();
      api.post("beds/bed1/reads", Simulated.csv(mattress, Simulated.TRAINING, true)).json();
      api.post("users/u1/model", "{}").json();
      long sent = reader.send(mattress.reads(day));
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> api.get("readers").json().at("/0/reports").asLong() == sent);

      for (ClassifierKind kind : ClassifierKind.values()) {
        api.post("users/u1/model", "{'classifier': '" + kind + "'}").json();
        assertThat(
                Score.of(day, Api.timeline(api.get("users/u1/nights/2026-03-04").json()))
                    .postureRight())
            .isGreaterThan(0.8);
      }
      assertThat(api.get("users/u1/nights/2026-03-04?format=edf").status()).isEqualTo(200);
      assertThat(
              api.post("beds/bed1/reads", api.get("beds/bed1/reads").bytes())
                  .json()
                  .get("added")
                  .asInt())
          .isZero();

      Figure.report(
          "One bed: " + sent + " reads, both classifiers, export, import",
          "ran in 64 MB",
          "64 MB",
          service.process().isAlive());
    }
  }
}
