package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;

class ExportsTest {
  private static final String NIGHT = "users/u1/nights/2026-03-04?format=";

  @TempDir Path folder;

  @Test
  void aNightDownloadsInEachFormatMarkedAsSimulated() {
    try (TestService service = new TestService(folder)) {
      Api api = service.api();
      assertThat(api.get("users/u1/nights?format=csv").text()).startsWith("date,").hasLineCount(1);
      Simulated.train(api);
      api.post("beds/bed1/reads", Simulated.csv(Simulated.shortNight("2026-03-04"))).json();

      for (String format : List.of("csv", "edf", "fhir")) {
        Api.Reply reply = api.get(NIGHT + format);
        assertThat(reply.headers().firstValue("Content-Disposition").orElseThrow())
            .contains("u1-2026-03-04-simulated." + format);
        api.get("users/u1/nights/2026-03-05?format=" + format).problem(404);
      }
      assertThat(api.get(NIGHT + "csv").text().lines().skip(1))
          .hasSizeGreaterThanOrEqualTo(120)
          .allMatch(row -> row.endsWith(",u1,true"));
      assertThat(api.get(NIGHT + "edf").text())
          .contains("EDF+C", "Accel 101 X", "Accel 103 Z", "position:", "simulated");
      assertThat(api.get(NIGHT + "FHIR").json().get("entry")).isNotEmpty();
      assertThat(api.get("users/u1/nights?from=2026-03-02&format=csv").text()).hasLineCount(2);
      assertThat(api.get(NIGHT + "xlsx").problem(400)).contains("xlsx", "json, csv, edf, fhir");
      assertThat(api.get("users/u1/nights?format=edf").problem(400)).contains("json, csv");
      assertThat(api.get("users/u1/nights?format=csv&include=postures").problem(400))
          .contains("leave out include");
    }
  }
}
