package org.wispsleep.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;

class UpkeepTest {
  private static final Script NIGHT = Simulated.shortNight("2026-03-04");
  private static final String NIGHT_READS = "beds/bed1/reads?from=2026-03-04";

  @TempDir Path folder;

  @Test
  void retentionDropsOldReadsButNeverNightsOrLabelledSpans() {
    try (TestService service = new TestService(folder)) {
      Simulated.train(service.api());
      service.replay(Simulated.MATTRESS.reads(NIGHT));
      JsonNode model = service.api().post("users/u1/model", "{}").json();
      service.monitor().catchUp();
      JsonNode night = service.api().get("users/u1/nights/2026-03-04").json();
      assertThat(service.api().get(NIGHT_READS).text().lines().count()).isGreaterThan(10_000);

      service.restart(TestService.SETTINGS + "store: {retentionDays: 30}\n");
      service.monitor().catchUp();

      Api api = service.api();
      assertThat(api.get(NIGHT_READS).text()).hasLineCount(1);
      assertThat(api.post("users/u1/model", "{}").json().get("confusion"))
          .isEqualTo(model.get("confusion"));
      assertThat(api.get("users/u1/nights/2026-03-04").json()).isEqualTo(night);
    }
  }

  @Test
  void aNewZoneLeavesTheStoredNights() {
    try (TestService service = new TestService(folder)) {
      Simulated.train(service.api());
      assertThat(service.api().get("users/u1/nights").json().findValuesAsText("date"))
          .containsExactly("2026-03-01");

      service.restart(TestService.SETTINGS.replace("Europe/Berlin", "America/Los_Angeles"));

      assertThat(service.api().get("users/u1/nights").json().findValuesAsText("date"))
          .containsExactly("2026-03-01");
    }
  }
}
