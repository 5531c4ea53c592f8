package org.wispsleep.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.simulator.reader.Fault;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;

class HealthTest {
  @TempDir Path folder;

  @Test
  void faultsAreNamedAndOneBadReaderDelaysNoOther() throws IOException {
    AtomicLong hostOffset = new AtomicLong();
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        SimulatedReader noFm0 = SimulatedReader.start(0, Set.of(Fault.NO_FM0))) {
      String others =
          "readers:\n  - {id: mute, host: 127.0.0.1, port: %d}\n  - {id: attic, host: 127.0.0.1, port: %d, mode: fm0}\n"
              .formatted(mute.getLocalPort(), noFm0.port());
      try (TestService service =
          new TestService(
              folder,
              TestService.SETTINGS.replace("readers:\n", others),
              () -> Instant.now().plusMillis(hostOffset.get()))) {
        Api api = service.api();

        service
            .reader()
            .send(Simulated.MATTRESS.reads(Scripts.still(1, 1_000_000, 1_010_000, Posture.LEFT)));
        await().until(() -> api.get("beds/bed1/reads").text().lines().count() > 100);
        service.reader().plug(2, false);
        hostOffset.set(60_000);

        await()
            .untilAsserted(
                () ->
                    assertThat(api.get("/health").text())
                        .contains("degraded", "attic", "FM0", "antenna 2", "none of its tags"));
        assertThat(api.get("readers").json().findValuesAsText("state"))
            .endsWith("retrying", "connected");
        assertThat(api.get("beds/bed1/live").json().get("reason").asText()).isEqualTo("silent");
      }
    }
  }
}
