package org.wispsleep.sleep.deep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrfTest {
  private final Random random = new Random(7);
  private final double[][] transitions = draw(4);

  CrfTest() {
    transitions[0][3] = Double.NEGATIVE_INFINITY;
    transitions[2][3] = Double.NEGATIVE_INFINITY;
    transitions[3][2] = Double.NEGATIVE_INFINITY;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void partitionAndDecodingMatchBruteForce(int length) {
    for (int trial = 0; trial < 10; trial++) {
      double[][] scores = draw(length);
      Crf crf = new Crf(transitions);
      assertThat(crf.logPartition(scores).value())
          .isCloseTo(logSum(paths(length), scores), within(1e-9));
      assertThat(crf.decode(scores))
          .isEqualTo(paths(length).max(Comparator.comparing(p -> score(p, scores))).orElseThrow());
    }
  }

  @Test
  void theLossSumsOverUnlabelledEpochsAndThoseAfterABannedTransition() {
    double[][] scores = draw(5);
    double agreeing = logSum(paths(5).filter(p -> p[0] == 1 && p[2] == 2 && p[4] == 3), scores);
    assertThat(new Crf(transitions).loss(scores, new int[] {1, Crf.UNLABELLED, 2, 3, 3}).value())
        .isCloseTo(logSum(paths(5), scores) - agreeing, within(1e-9));
  }

  @Test
  void gradientsMatchFiniteDifferences() {
    double[][] scores = draw(6);
    int[] labels = {0, 1, Crf.UNLABELLED, 2, 3, 3};
    Crf.Slope slope = new Crf(transitions).loss(scores, labels);
    DoubleSupplier loss = () -> new Crf(transitions).loss(scores, labels).value();
    assertGradient(slope.byScore(), scores, loss);
    assertGradient(slope.byTransition(), transitions, loss);
  }

  @Test
  void aLongNightDoesNotOverflow() {
    double[][] scores = new double[3000][];
    Arrays.fill(scores, new double[] {900, 900, 900, 900});
    assertThat(new Crf(new double[4][4]).logPartition(scores).value())
        .isCloseTo(3000 * (900 + Math.log(4)), within(1e-3));
  }

  static void assertGradient(double[][] gradient, double[][] point, DoubleSupplier function) {
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j < point[i].length; j++) {
        double kept = point[i][j];
        point[i][j] = kept + 1e-6;
        double above = function.getAsDouble();
        point[i][j] = kept - 1e-6;
        double below = function.getAsDouble();
        point[i][j] = kept;
        assertThat(gradient[i][j]).isCloseTo((above - below) / 2e-6, within(1e-5));
      }
    }
  }

  private double[][] draw(int rows) {
    return Stream.generate(() -> random.doubles(4, -3, 3).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static Stream<int[]> paths(int length) {
    return IntStream.range(0, 1 << 2 * length)
        .mapToObj(code -> IntStream.range(0, length).map(t -> code >> 2 * t & 3).toArray());
  }

  private double logSum(Stream<int[]> paths, double[][] scores) {
    return Math.log(paths.mapToDouble(path -> Math.exp(score(path, scores))).sum());
  }

  private double score(int[] path, double[][] scores) {
    return IntStream.range(0, path.length)
        .mapToDouble(t -> scores[t][path[t]] + (t == 0 ? 0 : transitions[path[t - 1]][path[t]]))
        .sum();
  }
}
