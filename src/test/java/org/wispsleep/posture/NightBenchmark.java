package org.wispsleep.posture;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wispsleep.analysis.BedAnalyzer;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.Rules;
import org.wispsleep.movement.MovementDetector;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.CpuTime;
import org.wispsleep.testing.Figure;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Read;
import org.wispsleep.wisp.Seconds;

/** A simulated night from reads to timeline, against the same with a Smile call for each tuple. */
class NightBenchmark {
  private static final Duration NIGHT = Duration.ofHours(8);

  private final BedModel model =
      Simulated.model(Simulated.MATTRESS, Simulated.TRAINING, ClassifierKind.BAYES);
  private final List<Read> reads = new ArrayList<>();

  @Test
  void eightHours() {
    Simulated.MATTRESS.reads(Scripts.night(5, 0, NIGHT.toMillis())).forEachRemaining(reads::add);

    double[] millis =
        CpuTime.shortest(12, () -> analyzed(Rules.DEFAULT), () -> literal(Rules.DEFAULT));

    for (Rules rules : List.of(Rules.DEFAULT, Rules.DEFAULT.unsmoothed())) {
      Timeline timeline = analyzed(rules);
      assertThat(timeline.get(Track.POSTURES)).hasSizeGreaterThan(5);
      assertThat(timeline).isEqualTo(literal(rules));
    }
    double ratio = millis[1] / millis[0];
    Figure.report(
        "Simulated 8-hour night, %.1f reads a second"
            .formatted((double) reads.size() / NIGHT.toSeconds()),
        "%.1f times (%.1f ms against %.0f ms)".formatted(ratio, millis[0], millis[1]),
        "at least 20 times the literal method",
        ratio >= 20);
  }

  private Timeline analyzed(Rules rules) {
    BedAnalyzer analyzer = new BedAnalyzer(model, rules);
    reads.forEach(analyzer);
    return analyzer.finish();
  }

  /** What {@link BedAnalyzer} does, but for who decides each second. */
  private Timeline literal(Rules rules) {
    LiteralBayes bayes = new LiteralBayes(model.posture());
    MovementDetector movements = new MovementDetector(model.movement(), rules.movementCut());
    PostureTracker postures = new PostureTracker(model.posture(), rules.holds());
    Seconds seconds =
        new Seconds(
            second -> postures.follow(second, bayes.decide(second), movements.accept(second)));
    reads.forEach(seconds);
    seconds.flush();
    return postures.finish().with(Track.MOVEMENTS, movements.finish());
  }
}
