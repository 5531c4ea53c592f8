package org.wispsleep.sleep.deep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MlpClassifierTest {
  private final MlpClassifier mlp = new MlpClassifier();
  private final Random random = new Random(7);

  @Test
  void learnsABoundaryThatNoLineDraws() {
    double[][] rows = Stream.generate(this::point).limit(400).toArray(double[][]::new);
    boolean[] awake = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      awake[i] = rows[i][0] * rows[i][1] > 0;
    }
    MlpModel model = mlp.train(rows, awake, OptionalInt.of(60));
    assertThat(Stream.generate(this::point).limit(200))
        .filteredOn(row -> mlp.wakefulness(model, row) > 0 == row[0] * row[1] > 0)
        .hasSizeGreaterThan(180);
  }

  @Test
  void oneEpochOfEachClassIsEnough() {
    double[][] rows = {{1}, {-1}};
    MlpModel model = mlp.train(rows, new boolean[] {true, false}, OptionalInt.of(5));
    assertThat(mlp.wakefulness(model, rows[0])).isGreaterThan(mlp.wakefulness(model, rows[1]));
  }

  @Test
  void aDamagedModelIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> new MlpModel(1, 2, 20, new float[80]));
    assertThatIllegalArgumentException().isThrownBy(() -> new MlpModel(2, 2, 20, new float[81]));
  }

  private double[] point() {
    return new double[] {random.nextGaussian(), random.nextGaussian()};
  }
}
