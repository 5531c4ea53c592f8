package org.wispsleep.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wispsleep.format.channels.Hypnogram;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Needs;

class ChannelsTest {
  @Test
  void realEdfHasTheReferenceHeaderAndSamples() throws IOException {
    Channels all = Channels.open(data("short_psg.edf"));
    JsonNode reference =
        Api.parse(Files.readString(data("short_psg_header_reference.json").file()));

    assertThat(all.names()).isEqualTo(reference.findValuesAsText("label"));
    assertThat(all.units()).isEqualTo(reference.findValuesAsText("physical_dimension"));
    for (JsonNode signal : reference) {
      assertThat(all.named(List.of(signal.get("label").asText())).rate())
          .isEqualTo(signal.get("sampling_frequency").asDouble());
    }
    assertThat(values(Channels.open(data("SC4001_resp_1hz.csv"))).subList(0, 300))
        .isEqualTo(values(all.first("resp")));
    assertThatThrownBy(() -> all.named(List.of("ecg"))).hasMessageContaining("EOG horizontal");
  }

  @Test
  void realHypnogramHasTheReferenceStages() {
    var read = Hypnogram.read(Channels.source(data("SC4001EC-Hypnogram.edf")));
    var reference = Hypnogram.read(Channels.source(data("SC4001_stages.csv")));
    long start = Api.time("1989-04-24T16:13:00Z");

    assertThat(read.subList(0, read.size() - 1))
        .map(span -> (span.start() - start) + " " + span.millis() + " " + span.stage())
        .isEqualTo(
            reference.stream().map(s -> s.start() + " " + s.millis() + " " + s.stage()).toList());
  }

  private static Input data(String name) {
    return Input.of(Needs.data("sleep-edf/" + name));
  }

  private static List<Double> values(Channels channel) {
    List<Double> values = new ArrayList<>();
    channel.read((time, frame) -> values.add(frame[0]));
    return values;
  }
}
