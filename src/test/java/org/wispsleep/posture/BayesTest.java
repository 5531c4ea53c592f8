package org.wispsleep.posture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Seconds;

class BayesTest {
  private static final BedModel MODEL =
      Simulated.model(Simulated.MATTRESS, Simulated.TRAINING, ClassifierKind.BAYES);

  @Test
  void oneCallDecidesAsEveryTupleTogetherDoes() {
    Bayes bayes = new Bayes(MODEL.posture().postures());
    LiteralBayes literal = new LiteralBayes(MODEL.posture());
    Set<Posture> decided = new HashSet<>();
    Seconds seconds =
        new Seconds(
            second -> {
              assertThat(bayes.decide(second)).isEqualTo(literal.decide(second));
              decided.add(bayes.decide(second));
            });

    Simulated.MATTRESS.reads(Scripts.training(99, 0, 1)).forEachRemaining(seconds);

    assertThat(decided).hasSize(6);
  }

  @Test
  void macroF1IsTheMeanOverTheTruePostures() {
    Confusion confusion = new Confusion();
    confusion.add(Posture.LEFT, Posture.LEFT, 3);
    confusion.add(Posture.LEFT, Posture.RIGHT, 1);
    confusion.add(Posture.RIGHT, Posture.RIGHT, 1);

    assertThat(confusion.accuracy()).isEqualTo(0.8);
    assertThat(confusion.macroF1()).isCloseTo((6.0 / 7 + 2.0 / 3) / 2, within(1e-12));
  }
}
