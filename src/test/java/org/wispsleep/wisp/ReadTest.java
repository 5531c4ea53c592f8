package org.wispsleep.wisp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadTest {
  @Test
  void everyPhaseStepSurvivesMicroradians() {
    assertThat(Read.phaseOfSteps(2048)).isEqualTo(3_141_593);
    assertThat(IntStream.range(0, 4096))
        .allMatch(s -> Read.stepsOfPhase(Read.phaseOfSteps(s)) == s);
  }

  @Test
  void ordersByTimeAndThenByEpc() {
    Read first = Read.of(5, Epc.wisp41(1, 500, 500, 600, 0));

    assertThat(Read.ORDER.compare(first, first.at(6))).isNegative();
    assertThat(Read.ORDER.compare(first, Read.of(5, Epc.wisp41(2, 500, 500, 600, 0)))).isNegative();
    assertThat(Read.ORDER.compare(first, first.at(5))).isZero();
  }
}
