package org.wispsleep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

class LiveTrackerTest {
  private static final long START = Api.time("2026-03-04T23:00:00Z");
  private static final BedModel MODEL =
      Simulated.model(Simulated.MATTRESS, Simulated.TRAINING, ClassifierKind.BAYES);

  private final LiveTracker tracker = new LiveTracker(Rules.DEFAULT, START);

  @Test
  void readsWhoseTimeStandsStillAreSilence() {
    Read last = lieStill(Simulated.MATTRESS);
    assertThat(tracker.state(last.time()).posture()).isEqualTo(Posture.LEFT);

    for (int second = 1; second <= 20; second++) {
      tracker.accept(last, last.time() + 1_000 * second);
    }

    assertThat(tracker.state(last.time() + 20_000).reason()).isEqualTo(LiveState.Reason.SILENT);
  }

  @Test
  void aModelOfOtherTagsAsksForTraining() {
    Read last = lieStill(new Mattress(7, List.of(201, 202, 203)));

    assertThat(tracker.state(last.time()).reason()).isEqualTo(LiveState.Reason.RETRAIN);
  }

  @Test
  void anEarlierSilenceGoesOnOnlyUntilARead() {
    tracker.resumeSilence(START - 70_000);
    assertThat(tracker.state(START + 11_000).since()).isEqualTo(START - 70_000);

    tracker.accept(Read.of(START, Epc.wisp41(101, 500, 500, 600, 0)), START + 12_000);

    assertThat(tracker.state(START + 30_000))
        .isEqualTo(LiveState.unknown(START + 12_000, LiveState.Reason.SILENT));
  }

  private Read lieStill(Mattress mattress) {
    tracker.use(MODEL);
    List<Read> reads = new ArrayList<>();
    mattress
        .reads(Scripts.still(1, START, START + 40_000, Posture.LEFT))
        .forEachRemaining(reads::add);
    reads.removeIf(read -> !read.epc().isAcceleration());
    reads.forEach(read -> tracker.accept(read, read.time()));
    return reads.get(reads.size() - 1);
  }
}
