package org.wispsleep.sensor.wificsi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.testing.Figure;
import org.wispsleep.testing.SmallHeap;

class CsiNightBenchmark {
  private static final int RATE = 200;
  private static final int PART_SECONDS = 300;
  private static final int PARTS = 96;

  @TempDir Path folder;

  @Test
  @Timeout(1800)
  void eightHoursInASmallHeap() throws IOException, InterruptedException {
    Path night = night();
    SmallHeap run = SmallHeap.analyze(512, "--sensor=wifi-csi", night);

    double speed = PARTS * PART_SECONDS / run.seconds();
    Figure.report(
        "8 hours of CSI at 200 packets a second, in 512 MB",
        "%.0f times real time (%.0f s, %d MB)"
            .formatted(speed, run.seconds(), Files.size(night) / 1_000_000),
        "at least 100 times",
        speed >= 100);
    assertThat(run.log()).contains("Reading night.dat [", "100%");
    JsonNode found = run.timeline();
    assertThat(found.get("movements")).hasSize(PARTS);
    assertThat(found.get("breathing").findValues("perMinute"))
        .isNotEmpty()
        .allMatch(rate -> Math.abs(rate.asDouble() - 15) < 0.5);
  }

  /** Five simulated minutes with one movement, again and again under a running clock. */
  private Path night() throws IOException {
    byte[] part =
        new SimulatedLink(3, 1)
            .record(PART_SECONDS, RATE, t -> 15, t -> t > 99 && t < 109 ? 0.6 : 0);
    ByteBuffer stamps = ByteBuffer.wrap(part).order(ByteOrder.LITTLE_ENDIAN);
    Path file = folder.resolve("night.dat");
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < PARTS; i++) {
        out.write(part);
        for (int at = 3; at < part.length; at += part.length / (PART_SECONDS * RATE)) {
          stamps.putInt(at, stamps.getInt(at) + PART_SECONDS * 1_000_000);
        }
      }
    }
    return file;
  }
}
