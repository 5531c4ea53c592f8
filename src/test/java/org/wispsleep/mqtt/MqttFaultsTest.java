package org.wispsleep.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.cli.TestService;
import org.wispsleep.testing.Postgres;

/** The whole service against Mosquitto: unusual ids, refused messages, and beds that leave. */
class MqttFaultsTest {
  private static final String SERVICE = "wispsleep/service/wispsleep";

  @TempDir Path folder;
  private Mosquitto broker;
  private TestService service;

  @BeforeEach
  void prepare() throws IOException {
    broker = new Mosquitto(folder);
  }

  @AfterEach
  void stop() {
    if (service != null) {
      service.close();
    }
    broker.close();
  }

  @Test
  void everyLegalIdHasItsOwnTopicAndDevice() throws IOException {
    List<String> ids =
        List.of("ベッド１", "ベッド1", "ﾍﾞｯﾄﾞ", "𠮷田", "पलंग", "a@b", "a_40_b", "𠮷".repeat(64));
    broker.start();
    run(settings(", clientId: 病棟２𠮷@, topic: 棟１, discovery: ｈａ", ids.toArray(String[]::new)));

    broker.expect("棟１/service/病棟２𠮷@", "online");
    ids.forEach(id -> broker.expect("棟１/beds/" + id + "/state", "presence"));
    await().until(() -> broker.topics("ｈａ/device/").size() == ids.size());
    assertThat(broker.topics("ｈａ/")).allMatch(topic -> topic.matches("ｈａ/device/[\\w-]+/config"));
    assertThat(health()).doesNotContain("MQTT");

    run(settings(", clientId: 病棟２𠮷@, topic: 棟１, discovery: ｈａ", "ベッド1"));
    await().untilAsserted(() -> assertThat(broker.topics("/beds/")).hasSize(2));
  }

  /** The first limit is announced to clients. The second ends the connection. */
  @ParameterizedTest
  @ValueSource(strings = {"max_packet_size 1400", "message_size_limit 1400"})
  void aMessageThatIsTooLargeHoldsUpNoOther(String limit) throws IOException {
    String large = "床".repeat(60);
    broker.start(limit);
    run(settings("", large, "bed2"));

    expectProblem("MQTT", "homeassistant/device/wispsleep-_5e8a_");
    broker.expect("homeassistant/device/wispsleep-bed2/config", "bed2");
    broker.expect("wispsleep/beds/bed2/state", "presence");
    broker.expect("wispsleep/beds/" + large + "/state", "presence");
    broker.expect(SERVICE, "online");

    run(settings("", "bed2"));
    broker.expectCleared(large);
    assertThat(health()).doesNotContain("MQTT");
  }

  @Test
  void whatAnAclRefusesIsReportedAndSentOnceItIsAllowed() throws IOException {
    Path acl =
        Files.writeString(
            folder.resolve("acl"), "topic deny wispsleep/beds/bed1/#\ntopic readwrite #\n");
    broker.start("acl_file " + acl);
    run(settings("", "bed1", "bed2"));

    expectProblem("MQTT", "wispsleep/beds/bed1/state", "not authorized");
    broker.expect("wispsleep/beds/bed2/state", "presence");

    broker.stop();
    broker.start();
    broker.expect("wispsleep/beds/bed1/state", "presence");
    await().untilAsserted(() -> assertThat(health()).doesNotContain("MQTT"));
  }

  @Test
  void aRenamedBedIsClearedOnceTheBrokerIsBack() throws IOException {
    broker.start();
    run(settings("", "old", "kept"));
    await().until(() -> broker.topics("old").size() == 3);
    service.stop();
    broker.stop();
    run(settings("", "new", "kept"));
    expectProblem("MQTT");

    broker.start();

    await().until(() -> broker.topics("new").size() == 3);
    broker.expectCleared("old");
    assertThat(broker.topics("kept")).hasSize(3);
  }

  @Test
  void bedsThatTheFirstReleaseLeftAreClearedButNotThoseOfOtherServices() throws IOException {
    broker.start();
    leave("wispsleep", "wispsleep", "gone");
    leave("wispsleep", "other", "theirs1");
    leave("annex", "other", "theirs2");
    leave("lodge", "wispsleep", "theirs3");
    broker.retain("homeassistant/device/theirs4/config", "{\"wispsleep\": not JSON");
    broker.expect("homeassistant/device/theirs4/config", "JSON");

    run(settings("", "bed1"));

    broker.expectCleared("gone");
    await().during(Duration.ofMillis(300)).until(() -> broker.topics("theirs").size() == 10);
    assertThat(health()).doesNotContain("MQTT");
  }

  @Test
  void aChangedTopicOrDiscoveryPrefixLeavesNothingBehind() throws IOException {
    broker.start();
    run(settings(", topic: first, discovery: early", "bed1", "renamed"));
    await().until(() -> broker.topics("early/").size() == 2);

    run(settings(", topic: second, discovery: early", "bed1"));
    broker.expectCleared("first");
    run(settings(", topic: second", "bed1"));

    broker.expectCleared("early/");
    assertThat(broker.topics("second")).hasSize(4);
  }

  @Test
  void aBedThatAnotherInstanceHasIsNotCleared() throws IOException {
    String store = Postgres.settings(Postgres.server().newDatabase());
    broker.start();
    leave("wispsleep", "wispsleep", "bed1");
    leave("wispsleep", "wispsleep", "gone");
    try (TestService other =
        new TestService(
            folder.resolve("other"),
            TestService.SETTINGS.replace("bedroom", "annex") + store,
            InstantSource.system())) {
      run(settings("", "bed2") + store);

      broker.expectCleared("gone");
      await().during(Duration.ofMillis(300)).until(() -> broker.topics("bed1").size() == 3);
      assertThat(other.monitor().live().drives("bed1")).isTrue();
    }
  }

  /** Retains a bed's messages as release 0.1.0 did, less the entities. */
  private void leave(String topic, String client, String bed) throws IOException {
    broker.retain(topic + "/beds/" + bed + "/state", "{\"presence\":\"in-bed\"}");
    broker.retain(topic + "/beds/" + bed + "/availability", "online");
    broker.retain(
        "homeassistant/device/" + topic + "-" + bed + "/config",
        """
        {"device":{"name":"Bed %3$s","identifiers":["%1$s-%3$s"]},\
        "origin":{"name":"wispsleep","sw_version":"0.1.0"},"state_topic":"%1$s/beds/%3$s/state",\
        "availability_mode":"all","availability":[{"topic":"%1$s/service/%2$s"},\
        {"topic":"%1$s/beds/%3$s/availability"}]}\
        """
            .formatted(topic, client, bed));
  }

  private String settings(String mqtt, String... beds) {
    StringBuilder yaml =
        new StringBuilder(TestService.SETTINGS.substring(0, TestService.SETTINGS.indexOf("beds:")));
    yaml.append("mqtt: {host: 127.0.0.1, port: ").append(broker.port).append(mqtt);
    yaml.append("}\nbeds:\n");
    for (int i = 0; i < beds.length; i++) {
      yaml.append(
          "  - {id: '%s', user: user%d, reader: bedroom, tags: [%d]}\n"
              .formatted(beds[i], i, 101 + i));
    }
    return yaml.toString();
  }

  private void run(String settings) {
    if (service == null) {
      service = new TestService(folder, settings, InstantSource.system());
    } else {
      service.restart(settings);
    }
  }

  private String health() {
    return service.api().get("/health").text();
  }

  private void expectProblem(String... words) {
    await().untilAsserted(() -> assertThat(health()).contains(words));
  }
}
