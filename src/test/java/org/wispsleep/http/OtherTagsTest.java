package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.cli.TestService;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;

class OtherTagsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bed2", "bed1"})
  void onlyLabelsOfThePresentTagsCountAndEarlierNightsKeepTheirModel(String bed) {
    try (TestService service = new TestService(folder)) {
      Simulated.train(service.api());
      service
          .api()
          .post("beds/bed1/reads", Simulated.csv(Simulated.shortNight("2026-03-04")))
          .json();
      JsonNode before = service.api().get("users/u1/nights/2026-03-04").json();
      service.restart(
          TestService.SETTINGS.replace("bed1", bed).replace("101, 102, 103", "201, 202, 203"));
      Api api = service.api();
      Script training = Scripts.training(2, Api.time("2026-03-07T15:00:00Z"), 2);
      api.post(
              "beds/" + bed + "/reads",
              Simulated.csv(new Mattress(8, List.of(201, 202, 203)), training, true))
          .json();

      JsonNode model = api.post("users/u1/model", "{}").json();

      assertThat(model.get("tags").toString()).isEqualTo("[201,202,203]");
      assertThat(model.get("accuracy").asDouble()).isGreaterThan(0.8);
      assertThat(api.get("users/u1/nights/2026-03-04").json()).isEqualTo(before);
    }
  }
}
