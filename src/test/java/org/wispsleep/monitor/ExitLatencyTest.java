package org.wispsleep.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wispsleep.alerting.AlertLoop;
import org.wispsleep.analysis.Rules;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.Presence;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Read;

/** A simulated week through the live path, on a clock that follows the reads. */
class ExitLatencyTest {
  @ParameterizedTest
  @EnumSource(ClassifierKind.class)
  void everyExitShowsWithinFiveSecondsAndNoneIsFalse(ClassifierKind kind) {
    Mattress mattress = new Mattress(30_001, Simulated.TAGS);
    LiveBed bed =
        new LiveBed(
            new BedSettings("bed1", "u1", ZoneOffset.UTC, "r", Simulated.TAGS, List.of()),
            Rules.DEFAULT,
            read -> {},
            0);
    bed.use(Simulated.model(mattress, Simulated.TRAINING, kind));
    List<Long> delays = new ArrayList<>();
    for (int day = 0; day < 7; day++) {
      long start = Duration.ofDays(day).toMillis();
      Script night = Scripts.night(day, start, start + Duration.ofHours(9).toMillis());
      List<Long> exits =
          night.postures().stream()
              .skip(1)
              .filter(span -> span.posture().outOfBed())
              .map(Span::start)
              .toList();

      List<Long> seen = exitsSeen(bed, mattress.reads(night));

      assertThat(seen).hasSameSizeAs(exits);
      IntStream.range(0, exits.size()).forEach(i -> delays.add(seen.get(i) - exits.get(i)));
    }
    System.out.println(
        kind + ": " + delays.stream().mapToLong(Long::longValue).summaryStatistics());
    assertThat(Collections.max(delays) + AlertLoop.INTERVAL.toMillis()).isLessThanOrEqualTo(5_000);
  }

  private static List<Long> exitsSeen(LiveBed bed, Iterator<Read> reads) {
    List<Long> seen = new ArrayList<>();
    Presence last = Presence.UNKNOWN;
    while (reads.hasNext()) {
      Read read = reads.next();
      if (read.epc().isAcceleration()) {
        bed.accept(read, read.time());
        for (LiveState change : bed.takeChanges()) {
          if (last == Presence.IN_BED && change.presence() == Presence.OUT_OF_BED) {
            seen.add(read.time());
          }
          last = change.presence() == Presence.UNKNOWN ? last : change.presence();
        }
      }
    }
    return seen;
  }
}
