package org.wispsleep.llrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A report is made every 50 ms for two minutes. */
class StandstillTest {
  /** When the reports were made for which the clock was taken to stand. */
  private static long[] standing(LongUnaryOperator stamp, LongUnaryOperator arrival) {
    var standstill = new Standstill();
    return LongStream.iterate(0, time -> time < 120_000, time -> time + 50)
        .filter(time -> standstill.observe(stamp.applyAsLong(time), arrival.applyAsLong(time)))
        .toArray();
  }

  @Test
  void aClockThatStandsOrCrawlsIsNoticedInThreeSecondsAndStaysSo() {
    assertThat(standing(time -> 0, time -> time)).startsWith(3_000).hasSize(2340);
    assertThat(standing(time -> (Rig.START + time) / 1000, time -> time)).hasSize(2340);
  }

  @Test
  void aClockThatIsSetIsBelievedAtOnce() {
    assertThat(standing(time -> time < 60_000 ? 0 : Rig.START + time, time -> time))
        .endsWith(59_950);
  }

  @Test
  void stallsBacklogsAndWholeSecondsAreNoStandstill() {
    assertThat(standing(time -> time, time -> time + time / 10_000 * 60_000)).isEmpty();
    assertThat(standing(time -> time, time -> 20 * time)).isEmpty();
    assertThat(standing(time -> time / 1000 * 1000, time -> time + time * 7919 % 43)).isEmpty();
  }
}
