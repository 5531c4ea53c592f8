package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URLConnection;
import java.nio.file.Path;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.alert.Trigger;
import org.wispsleep.cli.TestService;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.settings.Settings;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Scenes;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Track;

class OpenApiTest {
  private static final String SECRET = "secret";

  @TempDir Path folder;
  private TestService service;
  private Contract contract;

  @BeforeEach
  void start() {
    service =
        new TestService(
            folder,
            TestService.SETTINGS + "    alerts: [{rule: left-bed}]\n",
            InstantSource.system());
    contract = new Contract(service.requireToken(SECRET));
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void theDocumentIsPublicAndValid() {
    var parsed = new OpenAPIV3Parser().readContents(service.api().get("/openapi.json").text());

    assertThat(parsed.getMessages()).isEmpty();
    assertThat(parsed.isOpenapi31()).isTrue();
    assertThat(parsed.getOpenAPI().getInfo().getVersion()).isEqualTo("test");
  }

  @Test
  void itHasExactlyTheRealRoutesWithTheirAccess() {
    Map<String, Access> documented = new TreeMap<>();
    contract.operations().forEach((name, operation) -> documented.put(name, accessOf(operation)));

    assertThat(documented)
        .containsExactlyInAnyOrderEntriesOf(
            WebServer.routes(
                    Settings.parse("", folder),
                    new Site(SECRET, "", true),
                    service.monitor(),
                    null,
                    null)
                .stream()
                .filter(route -> !route.action().getClass().getName().contains("PageRoutes"))
                .collect(
                    Collectors.toMap(
                        route -> route.method().name() + " " + route.path(),
                        OpenApiTest::accessOf)));
  }

  @Test
  void anUndocumentedFieldOrAMalformedTimeIsABreach() {
    ObjectNode live = (ObjectNode) contract.get("beds/bed1/live").json();

    assertThat(contract.breaches("Live", live.deepCopy().put("mood", "calm"))).isNotEmpty();
    assertThat(contract.breaches("Live", live.deepCopy().put("since", "today"))).isNotEmpty();
  }

  @Test
  void everyTriggerPostureAndTrackIsListed() {
    JsonNode schemas = service.api().get("/openapi.json").json().at("/components/schemas");

    assertThat(schemas.at("/Alert/properties/rule/enum"))
        .map(JsonNode::asText)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Trigger.values()).map(Trigger::toString).toList());
    assertThat(schemas.at("/Posture/enum"))
        .map(JsonNode::asText)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Posture.values()).map(Posture::toString).toList());
    assertThat(Track.all()).allMatch(track -> schemas.at("/Night/properties").has(track.name()));
  }

  @Test
  void everyOperationAnswersAsDocumented() throws IOException {
    contract.get("beds").json();
    contract.get("users/u1/model").problem(404);
    contract.call(
        "POST", "beds/bed1/reads", Simulated.csv(Simulated.MATTRESS, Simulated.TRAINING, true));
    contract.call("POST", "users/u1/model", "{'classifier': 'bayes', 'since': '2026-01-01'}");
    contract.call("POST", "beds/bed1/reads", Simulated.csv(Simulated.shortNight("2026-03-02")));
    JsonNode label =
        contract.call("POST", "users/u1/labels", "{'posture': 'left', 'seconds': 5}").json();
    JsonNode token = contract.call("POST", "users/u1/tokens", "{'name': 'family'}").json();
    JsonNode recording =
        contract
            .call(
                "POST",
                "users/u1/recordings?sensor=epochs&start=2026-03-02T23:00:00Z",
                RecordingsTest.wrist(120))
            .json();
    contract.call("PATCH", "users/u1/recordings/" + recording.get("id"), "{'offset': 5}").json();
    raiseAnAlert();

    for (String path :
        """
        /health /metrics /openapi.json me readers beds beds/bed1/live users alerts?user=u1
        beds/bed1/reads?from=2026-03-04&to=2026-03-06 users/u1/tokens users/u1/labels
        users/u1/model users/u1/model?format=file users/u1/nights users/u1/nights?format=csv
        users/u1/nights?include=postures users/u1/nights/2026-03-02
        users/u1/nights/2026-03-02?format=csv users/u1/nights/2026-03-02?format=edf
        users/u1/nights/2026-03-02?format=fhir users/u1/nights/2026-03-02/postures
        users/u1/nights/2026-03-02/movements sensors users/u1/recordings users/u1/trends
        """
            .split("\\s+")) {
      assertThat(contract.get(path).status()).as(path).isEqualTo(200);
    }
    contract.call("DELETE", "users/u1/labels/" + label.get("id"), "");
    contract.call("DELETE", "users/u1/nights/2026-03-02", "");
    assertThat(contract.get("users/u1/removed-nights").json()).hasSize(1);
    contract.call("POST", "users/u1/nights/2026-03-02/restore", "");
    service
        .monitor()
        .registry()
        .set(
            List.of(),
            List.of(new BedSettings("bed1", "u2", ZoneOffset.UTC, "", List.of(1), List.of())));
    contract.call("PUT", "beds/bed1/handover", "{'time': '2026-04-01T12:00:00Z'}").json();
    contract.call("DELETE", "users/u1/tokens/" + token.get("id"), "");
    contract.call("DELETE", "users/u1/recordings/" + recording.get("id"), "");
    contract.call("DELETE", "users/u1", "");

    // The stream never ends, so raiseAnAlert reads it by itself.
    assertThat(contract.untried())
        .containsExactly("GET /api/v1/events", "GET /api/v1/events text/event-stream");
  }

  private void raiseAnAlert() throws IOException {
    URLConnection stream =
        service.api().address().resolve("/api/v1/events").toURL().openConnection();
    stream.setRequestProperty("Authorization", "Bearer " + SECRET);
    try (BufferedReader events =
        new BufferedReader(new InputStreamReader(stream.getInputStream(), UTF_8))) {
      assertThat(stream.getContentType()).startsWith("text/event-stream");
      service.replay(new Scenes().moveTo(Posture.EMPTY));
      await().until(() -> !contract.get("alerts?open=true").json().isEmpty());
      for (String line = ""; !line.equals("event: alert"); ) {
        line = events.readLine();
        if (line.startsWith("event: ")) {
          JsonNode data = Api.parse(events.readLine().substring("data: ".length()));
          assertThat(contract.breaches(line.endsWith("alert") ? "AlertEvent" : "StateEvent", data))
              .isEmpty();
        }
      }
    }
    contract.call(
        "POST", "alerts/" + contract.get("alerts").json().at("/0/id") + "/acknowledge", "");
  }

  /** Who may call a route, as far as the document tells. */
  private enum Access {
    PUBLIC,
    OWN_DATA,
    ADMINISTRATOR
  }

  private static Access accessOf(Route route) {
    return switch (route.permission()) {
      case PUBLIC -> Access.PUBLIC;
      case VIEW -> Access.OWN_DATA;
      case CARE, ADMINISTER -> Access.ADMINISTRATOR;
    };
  }

  private static Access accessOf(JsonNode operation) {
    if (operation.has("security")) {
      return Access.PUBLIC;
    }
    return operation.has("x-read-only-token") ? Access.OWN_DATA : Access.ADMINISTRATOR;
  }
}
