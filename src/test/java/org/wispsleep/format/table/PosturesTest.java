package org.wispsleep.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Posture;

class PosturesTest {
  @ParameterizedTest
  @CsvSource({
    "back, SUPINE",
    "On my back, SUPINE",
    "face-down, PRONE",
    "Stomach, PRONE",
    "left side, LEFT",
    "lying on the left side, LEFT",
    "RIGHT_LATERAL, RIGHT",
    "lying down, LYING",
    "out of bed, EMPTY",
    "sitting on chair, CHAIR",
    "Unknown, UNKNOWN"
  })
  void knowsSynonyms(String text, Posture posture) {
    assertThat(Postures.parse(text)).isEqualTo(posture);
  }

  @ParameterizedTest
  @ValueSource(strings = {"side", "", "sleeping", "3"})
  void namesTheChoices(String text) {
    assertThatThrownBy(() -> Postures.parse(text))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("supine, prone, left, right");
  }
}
