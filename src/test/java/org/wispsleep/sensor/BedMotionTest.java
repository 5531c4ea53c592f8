package org.wispsleep.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.sensor.catalog.Sensors;
import org.wispsleep.simulator.capacitive.CapacitiveBed;
import org.wispsleep.simulator.capacitive.CapacitiveBed.Action;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Phase;
import org.wispsleep.timeline.SleepState;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

class BedMotionTest {
  @Test
  void interferenceAndGapsAreUnknown(@TempDir Path folder) throws IOException {
    var bed = new CapacitiveBed(1).rest(60).perform(Action.LIE_DOWN).rest(237).interfere(120);
    List<double[]> frames = bed.rest(300).perform(Action.TURN).rest(300).frames();
    List<String> rows = new ArrayList<>(List.of("time,c1,c2,c3,c4,c5,c6,c7,c8"));
    for (int i = 0; i < frames.size(); i++) {
      if (i < 8000 || i > 9000) {
        rows.add(i / 10.0 + Arrays.toString(frames.get(i)).replace('[', ',').replace("]", ""));
      }
    }

    Timeline night = analyze("capacitive", Files.write(folder.resolve("bed.csv"), rows));

    assertThat(night.movements()).hasSize(2);
    for (long time : new long[] {300_000, 419_000, 801_000, 899_000}) {
      assertThat(night.get(Track.PHASES))
          .anyMatch(s -> s.contains(time) && s.phase() == Phase.UNKNOWN);
      assertThat(night.get(Track.SLEEP))
          .anyMatch(s -> s.contains(time) && s.state() == SleepState.UNKNOWN);
    }
    assertThat(night.get(Track.SLEEP))
        .anyMatch(s -> s.contains(600_000) && s.state() != SleepState.UNKNOWN);
  }

  @Test
  void realNightsHaveMovementsAndCycles() throws IOException {
    try (Stream<Path> files = Files.list(Needs.data("accelerometer-nights"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".gz")).sorted().toList()) {
        Timeline night = analyze("accelerometer", file);
        System.out.printf(
            "%s: %d movements, cycles of %s min%n",
            file.getFileName(),
            night.movements().size(),
            night.get(Track.CYCLES).stream().map(cycle -> cycle.millis() / 60_000).toList());

        assertThat(night.movements()).hasSizeBetween(3, 150);
        assertThat(night.get(Track.CYCLES)).hasSizeBetween(1, 6);
        assertThat(night.get(Track.PHASES)).noneMatch(span -> span.phase() == Phase.UNKNOWN);
      }
    }
  }

  private static Timeline analyze(String sensor, Path file) {
    return Sensors.analyze(Sensors.named(sensor), Input.of(file)).timeline();
  }
}
