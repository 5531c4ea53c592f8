package org.wispsleep.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.cli.TestService;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.registry.Registry;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Postgres;
import org.wispsleep.testing.Scenes;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** Readers, beds and users change while the service runs. */
class RegistryChangeTest {
  private static final String RULES = TestService.SETTINGS + "    alerts: [{rule: left-bed}]\n";

  @TempDir Path folder;
  private final Scenes scenes = new Scenes();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChangeDisturbsNoOtherBed(boolean shared) {
    String store = shared ? Postgres.settings(Postgres.server().newDatabase()) : "";
    try (TestService service = new TestService(folder, RULES + store, InstantSource.system());
        SimulatedReader second = SimulatedReader.start(0)) {
      Api api = service.api();
      Registry registry = service.monitor().registry();
      ReaderSettings bedroom = registry.reader("bedroom").orElseThrow();
      BedSettings bed1 = registry.ownBed("bed1").orElseThrow();
      Simulated.train(api);
      service.replay(scenes.moveTo(Posture.EMPTY));
      await().until(() -> api.get("alerts?open=true").json().size() == 1);
      JsonNode alerts = api.get("alerts").json();

      registry.set(
          List.of(bedroom, ReaderSettings.of("ward", "127.0.0.1", second.port())),
          List.of(bed1, bed("bed2", "u2", "ward", 101), bed("bed3", "u3", "bedroom", 201)));

      second.awaitInventory(Duration.ofSeconds(20));
      second.send(List.of(read(101)).iterator());
      service.replay(List.of(read(201)).iterator());
      await().untilAsserted(() -> assertThat(api.get("beds/bed2/reads").text()).hasLineCount(2));
      assertThat(api.get("beds/bed3/reads").text()).hasLineCount(2);
      assertThat(api.get("alerts").json()).isEqualTo(alerts);

      registry.set(List.of(bedroom), List.of(bed("bed1", "u4", "bedroom", 101)));

      await().until(() -> api.get("alerts?open=true").json().isEmpty());
      await()
          .untilAsserted(
              () ->
                  assertThat(api.get("beds").json().findValuesAsText("user"))
                      .containsExactly("u4"));
      assertThat(api.get("beds").json().at("/0/trained").asBoolean()).isFalse();
      assertThat(api.get("readers").json())
          .singleElement()
          .matches(reader -> reader.get("reconnects").asInt() == 0);
      assertThat(service.monitor().live().drivenReaders()).containsExactly("bedroom");
    }
  }

  private static BedSettings bed(String id, String user, String reader, int tag) {
    return new BedSettings(id, user, ZoneOffset.UTC, reader, List.of(tag), List.of());
  }

  private static Read read(int tag) {
    return Read.of(System.currentTimeMillis(), Epc.wisp41(tag, 500, 500, 600, 0));
  }
}
