package org.wispsleep.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.alert.Alert;
import org.wispsleep.alert.Trigger;
import org.wispsleep.monitor.Event;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.settings.MqttSettings;
import org.wispsleep.testing.Api;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Presence;

/** The publisher against Mosquitto, with beds that come and go while it runs. */
class MqttPublisherTest {
  private static final LiveState IN_BED =
      new LiveState(Presence.IN_BED, Posture.LEFT, 0, false, 0, null);

  @TempDir Path folder;
  private final Ward ward = new Ward();
  private final AtomicLong ahead = new AtomicLong();
  private Mosquitto broker;
  private MqttPublisher publisher;

  /** Beds here are occupied. Those elsewhere have no instance that watches them. */
  private static final class Ward implements Beds {
    final Map<String, BedSettings> here = new ConcurrentHashMap<>();
    final Set<String> elsewhere = ConcurrentHashMap.newKeySet();
    volatile boolean memoryIsFull;

    @Override
    public Collection<BedSettings> driven() {
      if (memoryIsFull) {
        throw new OutOfMemoryError("simulated");
      }
      return List.copyOf(here.values());
    }

    @Override
    public boolean drives(String bed) {
      return here.containsKey(bed);
    }

    @Override
    public Set<String> all() {
      Set<String> all = new HashSet<>(here.keySet());
      all.addAll(elsewhere);
      return all;
    }

    @Override
    public Optional<LiveState> state(String bed) {
      return Optional.of(drives(bed) ? IN_BED : LiveState.unknown(0, LiveState.Reason.SILENT));
    }

    @Override
    public boolean isOnRecord(String bed) {
      return all().contains(bed);
    }
  }

  @BeforeEach
  void prepare() throws IOException {
    broker = new Mosquitto(folder);
  }

  @AfterEach
  void stop() {
    publisher.close();
    broker.close();
  }

  @Test
  void bedsAreAnnouncedChangedAndClearedWhileItRunsAlsoOverMqtt3() throws IOException {
    broker.start();
    try (OldBroker old = new OldBroker(broker.port)) {
      add("ベッド１", "UTC");
      start(old.port());
      broker.expect("wispsleep/beds/ベッド１/availability", "online");

      add("bed2", "UTC");
      broker.expect("homeassistant/device/wispsleep-bed2/config", "bed2");
      add("bed2", "Asia/Tokyo");
      broker.expect("wispsleep/beds/bed2/state", "+09:00");
      ward.here.remove("ベッド１");
      alert("ベッド１", 1, "u1", "closed");

      await().untilAsserted(() -> assertThat(broker.topics("wispsleep")).hasSize(4));
      assertThat(broker.topics("bed2")).hasSize(3);
      assertThat(alerts()).containsExactly("1 closed");
      assertThat(publisher.problems()).isEmpty();
    }
  }

  @Test
  void aBedThatNoInstanceWatchesGoesOfflineAndIsClearedOnceItIsForgotten() throws IOException {
    broker.start();
    add("bed1", "UTC");
    start(broker.port);
    broker.expect("homeassistant/device/wispsleep-bed1/config", "bed1");

    ward.elsewhere.add("bed1");
    ward.here.remove("bed1");
    alert("bed1", 1, "u1", "closed");
    alert("bed1", 2, "u1", "opened");

    broker.expect("wispsleep/beds/bed1/availability", "offline");
    assertThat(broker.topics("bed1")).hasSize(3);
    assertThat(alerts()).containsExactly("1 closed");
    ward.elsewhere.clear();
    broker.expectCleared("bed1");
  }

  @Test
  void aBedThatAnotherServiceHasTakenOverIsNotCleared() throws IOException {
    broker.start();
    add("bed1", "UTC");
    add("bed2", "UTC");
    start(broker.port);
    String discovery = "homeassistant/device/wispsleep-bed1/config";
    broker.expect(discovery, "bed1");
    broker.retain(discovery, broker.latest.get(discovery).replace("service/ward", "service/annex"));
    broker.expect(discovery, "annex");

    ward.here.clear();

    broker.expectCleared("bed2");
    await().during(Duration.ofMillis(300)).until(() -> broker.topics("bed1").size() == 3);
  }

  @Test
  void alertsWaitForTheBrokerButOfAnErasedUserOnlyTheClosings() throws IOException {
    add("bed1", "UTC");
    start(broker.port);
    alert("bed1", 1, "erna", "opened");
    alert("bed1", 2, "u1", "opened");
    alert("bed1", 1, "erna", "acknowledged");
    alert("bed1", 1, "erna", "closed");
    publisher.forget("erna");

    broker.start();

    await().untilAsserted(() -> assertThat(alerts()).containsExactly("2 opened", "1 closed"));
  }

  @Test
  void alertsThatAreDroppedAreReported() {
    add("bed1", "UTC");
    start(broker.port);
    for (int id = 0; id < 1_003; id++) {
      alert("bed1", id, "u1", "opened");
    }

    expectProblem("3 alert messages", "more than 1000");
    ahead.set(Duration.ofHours(25).toMillis());
    expectProblem("1000 alert messages", "for a day");
  }

  @Test
  void aRefusedAlertHoldsUpNoOtherAndARefusedStateTakesItsBedOffline() throws IOException {
    Path acl =
        Files.writeString(
            folder.resolve("acl"),
            "topic deny +/beds/bed1/alert\ntopic deny +/beds/bed1/state\ntopic readwrite #\n");
    broker.start("acl_file " + acl);
    add("bed1", "UTC");
    add("bed2", "UTC");
    start(broker.port);

    alert("bed1", 1, "u1", "opened");
    alert("bed2", 2, "u2", "opened");

    expectProblem("wispsleep/beds/bed1/alert (not authorized)");
    await().untilAsserted(() -> assertThat(alerts()).containsExactly("2 opened"));
    broker.expect("wispsleep/beds/bed2/availability", "online");
    broker.expect("wispsleep/beds/bed1/availability", "offline");
  }

  @Test
  void memoryThatRunsOutForAMomentIsReportedAndOutlived() throws IOException {
    broker.start();
    add("bed1", "UTC");
    start(broker.port);
    broker.expect("wispsleep/beds/bed1/availability", "online");

    ward.memoryIsFull = true;
    expectProblem("cannot publish", "simulated");
    ward.memoryIsFull = false;
    alert("bed1", 1, "u1", "opened");

    await().untilAsserted(() -> assertThat(alerts()).containsExactly("1 opened"));
    await().untilAsserted(() -> assertThat(publisher.problems()).isEmpty());
  }

  private void start(int port) {
    MqttSettings settings =
        new MqttSettings(
            "127.0.0.1", port, false, null, null, "ward", "wispsleep", "homeassistant");
    publisher =
        new MqttPublisher(settings, ward, "test", () -> Instant.now().plusMillis(ahead.get()));
    publisher.begin();
  }

  private void add(String id, String zone) {
    ward.here.put(id, bed(id, zone));
  }

  private static BedSettings bed(String id, String zone) {
    return new BedSettings(id, "u1", ZoneId.of(zone), "bedroom", List.of(101), List.of());
  }

  private void alert(String bed, long id, String user, String change) {
    Alert alert = new Alert(id, bed, user, Trigger.LEFT_BED, "left the bed", 1, null, null);
    publisher.take(new Event.AlertChange(bed(bed, "UTC"), alert, change));
  }

  private List<String> alerts() {
    return broker.alerts.stream()
        .map(line -> Api.parse(line.split(" ", 2)[1]))
        .map(alert -> alert.get("id") + " " + alert.get("change").asText())
        .toList();
  }

  private void expectProblem(String... words) {
    await()
        .untilAsserted(() -> assertThat(String.join("\n", publisher.problems())).contains(words));
  }
}
