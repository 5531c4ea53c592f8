package org.wispsleep.llrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Time here is true milliseconds from the greeting; a report is made every 50. */
class ReaderClockTest {
  private static final long HOUR = 3_600_000;
  private static final LongUnaryOperator RIGHT = time -> Rig.START + time;
  private static final LongUnaryOperator PROMPT = time -> time + 3 + time * 7919 % 23;

  /** Each report's mapped time, less the host's time when it was made. */
  private final NavigableMap<Long, Long> errors = new TreeMap<>();

  private final List<Long> times = new ArrayList<>();

  private void run(
      long length, LongUnaryOperator reader, LongUnaryOperator host, LongUnaryOperator arrival) {
    var clock = new ReaderClock();
    clock.greeted(reader.applyAsLong(0), host.applyAsLong(5), 5);
    clock.inventoryStarts();
    for (long time = 50; time < length; time += 50) {
      long arrives = arrival.applyAsLong(time);
      clock.observe(reader.applyAsLong(time), host.applyAsLong(arrives), arrives);
      times.add(reader.applyAsLong(time) + clock.offset());
      errors.put(time, times.get(times.size() - 1) - host.applyAsLong(time));
    }
  }

  private long worstError(long from) {
    return errors.tailMap(from).values().stream().mapToLong(Math::abs).max().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1_900, -1_900})
  void aClockThatIsNearlyRightIsLeftAlone(long wrong) {
    run(120_000, time -> Rig.START + time + wrong, RIGHT, PROMPT);

    assertThat(Set.copyOf(errors.values())).containsExactly(wrong);
  }

  @ParameterizedTest
  @ValueSource(longs = {-Rig.START, -5_000, 5_000, HOUR})
  void aWrongClockKeepsItsSpacingThroughJitter(long wrong) {
    run(120_000, time -> Rig.START + time + wrong, RIGHT, PROMPT);

    assertThat(Set.copyOf(errors.values())).hasSize(1);
    assertThat(worstError(0)).isLessThan(30);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 30000", "-3600000, 0", "-3600000, 30000"})
  void aBurstAfterAStallKeepsItsTimes(long wrong, long stall) {
    // Nothing arrives for 60 s, and the backlog then drains at three times the rate of reads.
    run(
        200_000,
        time -> Rig.START + time + wrong,
        RIGHT,
        time -> time < stall ? time + 3 : Math.max(time + 3, stall + 60_000 + (time - stall) / 3));

    assertThat(worstError(0)).isLessThan(30);
  }

  @ParameterizedTest
  @ValueSource(longs = {-HOUR, -5_000, 5_000, HOUR})
  void aStepOfTheReaderIsFollowedAtOnce(long step) {
    run(90_000, time -> Rig.START + time + (time > 30_000 ? step : 0), RIGHT, PROMPT);

    assertThat(worstError(0)).isLessThan(30);
    assertThat(times).isSorted();
  }

  @ParameterizedTest
  @ValueSource(longs = {-HOUR, -10_000, 10_000, HOUR})
  void aStepOfTheHostIsFollowedAtOnce(long step) {
    run(90_000, RIGHT, time -> Rig.START + time + (time > 30_040 ? step : 0), PROMPT);

    assertThat(worstError(0)).isLessThan(30);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.99, 0.9995, 1.0005, 1.01})
  void driftIsFollowedWithoutRunningBackwards(double rate) {
    run(2 * HOUR, time -> Rig.START + (long) (time * rate), RIGHT, PROMPT);

    assertThat(worstError(0)).isLessThan(2_400);
    assertThat(worstError(3 * HOUR / 2)).isLessThan(400);
    assertThat(times).isSorted();
  }

  @Test
  void aGreetingThatDisagreesWithTheReportsIsOverruled() {
    run(60_000, time -> time == 0 ? Rig.START : Rig.START + time - 60_000, RIGHT, PROMPT);

    assertThat(worstError(31_000)).isLessThan(30);
  }

  @Test
  void aFirstReportThatIsYearsOldIsNotTakenForLate() {
    run(5_000, time -> time == 0 ? Rig.START : time, RIGHT, PROMPT);

    assertThat(worstError(0)).isLessThan(30);
  }
}
