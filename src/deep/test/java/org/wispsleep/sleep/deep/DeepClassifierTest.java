package org.wispsleep.sleep.deep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.wispsleep.sleep.stages.StageClassifier.STAGES;

import ai.djl.util.Utils;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wispsleep.sleep.stages.Constraints;
import org.wispsleep.sleep.stages.StageClassifier.Example;
import org.wispsleep.timeline.Stage;

class DeepClassifierTest {
  private final DeepClassifier deep = new DeepClassifier();
  private final Random random = new Random(7);
  private final List<Example> nights = Stream.generate(this::night).limit(6).toList();

  @Test
  void learnsFromContextAndNeverMakesABannedTransition() {
    DeepModel model = deep.train(nights, Constraints.PAPER, OptionalInt.of(12));
    Example unseen = night();
    List<Stage> decided = deep.score(model, unseen.features(), Constraints.PAPER);

    // An epoch's own features would get 55% right.
    assertThat(IntStream.range(0, 200).filter(t -> decided.get(t) == unseen.stages().get(t)))
        .hasSizeGreaterThan(160);
    assertThat(IntStream.range(1, 200))
        .noneMatch(t -> Constraints.PAPER.bans(decided.get(t - 1), decided.get(t)));
    assertThat(deep.score(model, new float[1][4], Constraints.PAPER)).hasSize(1);
    assertThat(Utils.isOfflineMode()).isTrue();
  }

  @Test
  void trainingRepeatsExactlyAndEachConstraintChangesIt() {
    List<float[]> seen = new ArrayList<>();
    for (Constraints constraints : Constraints.values()) {
      float[] weights = brief(constraints);
      assertThat(brief(constraints)).isEqualTo(weights);
      seen.forEach(other -> assertThat(weights).isNotEqualTo(other));
      seen.add(weights);
    }
  }

  @Test
  void aDamagedModelIsRefused() {
    float[] weights = Network.layout(4).draw(random);
    assertThatIllegalArgumentException().isThrownBy(() -> new DeepModel(2, 4, weights));
    assertThatIllegalArgumentException().isThrownBy(() -> new DeepModel(1, 5, weights));
    weights[9] = Float.NaN;
    assertThatIllegalArgumentException().isThrownBy(() -> new DeepModel(1, 4, weights));
  }

  private float[] brief(Constraints constraints) {
    return deep.train(nights.subList(0, 2), constraints, OptionalInt.of(1)).weights();
  }

  /** Bouts of 25 epochs in any order. A stage raises its own feature by the size of the noise. */
  private Example night() {
    float[][] features = new float[200][4];
    List<Stage> stages = new ArrayList<>();
    int stage = 0;
    for (int t = 0; t < features.length; t++) {
      stage = t % 25 == 0 ? random.nextInt(4) : stage;
      stages.add(t == 60 ? Stage.UNKNOWN : STAGES.get(stage));
      for (int i = 0; i < 4; i++) {
        features[t][i] = (float) random.nextGaussian() + (i == stage ? 1 : 0);
      }
    }
    return new Example(features, stages);
  }
}
