package org.wispsleep.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wispsleep.analysis.Rules;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

class LiveBedTest {
  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final long STARTED = 100 * HOUR;
  private static final long SET_BACK = STARTED - 2 * HOUR;

  private final LiveBed bed =
      new LiveBed(
          new BedSettings("bed1", "u1", ZoneOffset.UTC, "bedroom", List.of(1), List.of()),
          Rules.DEFAULT,
          read -> {},
          STARTED);

  @Test
  void aClockSetBackToBeforeTheStartDoesNotSilenceTagsThatAreRead() {
    hear(STARTED + 1);
    hear(SET_BACK);

    assertThat(bed.state(SET_BACK + 1).reason()).isEqualTo(LiveState.Reason.UNTRAINED);
  }

  @Test
  void aSilenceKeepsItsLengthWhenTheClockIsSetBack() {
    hear(STARTED + 1_000);
    assertThat(bed.state(STARTED + 31_000).reason()).isEqualTo(LiveState.Reason.SILENT);

    assertThat(bed.state(SET_BACK))
        .isEqualTo(LiveState.unknown(SET_BACK - 30_000, LiveState.Reason.SILENT));
  }

  private void hear(long now) {
    bed.accept(Read.of(now, Epc.wisp41(1, 500, 500, 600, 0)), now);
  }
}
