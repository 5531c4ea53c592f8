package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Scenes;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;

class MetricsTest {
  private static final String LABEL = "\\w+=\"[^\"]*\"";
  private static final String SAMPLE = "\\w+(\\{" + LABEL + "(," + LABEL + ")*})? -?[\\d.E-]+";

  @TempDir Path folder;

  @Test
  void metricsFollowTheBedAndNameNoUser() throws IOException {
    try (TestService service =
        new TestService(
            folder,
            TestService.SETTINGS + "    alerts: [{rule: left-bed}]\n",
            InstantSource.system())) {
      Api api = service.api();
      Simulated.train(api);
      service.replay(new Scenes().moveTo(Posture.EMPTY));
      long reads =
          api.get("beds").json().findValues("reads").stream().mapToLong(JsonNode::asLong).sum();

      await()
          .untilAsserted(
              () ->
                  assertThat(api.get("/metrics").text().lines())
                      .contains(
                          "wispsleep_reader_state{reader=\"bedroom\",state=\"connected\"} 1",
                          "wispsleep_bed_presence{bed=\"bed1\",presence=\"out-of-bed\"} 1",
                          "wispsleep_bed_presence{bed=\"bed1\",presence=\"in-bed\"} 0",
                          "wispsleep_bed_open_alerts{bed=\"bed1\"} 1",
                          "# TYPE wispsleep_reads_stored_total counter",
                          "wispsleep_reads_stored_total " + reads));
      String text = api.get("/metrics").text();
      String page = Files.readString(Path.of("docs/exports.md"));
      assertThat(text)
          .contains("wispsleep_tag_rssi_dbm{bed=\"bed1\",tag=\"101\"} -")
          .doesNotContain("u1");
      assertThat(text.lines().filter(line -> !line.startsWith("#")))
          .allMatch(line -> line.matches(SAMPLE))
          .allMatch(line -> page.contains("`" + line.split("[{ ]")[0] + "`"));
    }
  }

  @Test
  void onlyTheAdministratorMayScrape() {
    try (TestService service = new TestService(folder)) {
      Api admin = service.requireToken("secret");
      String token = admin.post("users/u1/tokens", "{}").json().get("token").asText();

      service.api().get("/metrics").problem(401);
      service.api().with("Authorization", "Bearer " + token).get("/metrics").problem(403);
      assertThat(admin.get("/metrics").type()).contains("text/plain", "version=0.0.4");
    }
  }

  @Test
  void labelsAreEscaped() throws IOException {
    StringWriter out = new StringWriter();

    new Exposition(out).metric("m", "Help.").sample(1, "a", "\"\\\n");

    assertThat(out.toString()).endsWith("m{a=\"\\\"\\\\\\n\"} 1\n");
  }
}
