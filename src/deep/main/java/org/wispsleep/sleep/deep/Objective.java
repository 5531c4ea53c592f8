package org.wispsleep.sleep.deep;

import static org.wispsleep.sleep.stages.StageClassifier.STAGES;

import ai.djl.ndarray.NDArray;
import java.util.Arrays;
import java.util.List;
import org.wispsleep.sleep.stages.Constraints;
import org.wispsleep.timeline.Stage;

/**
 * WiFi-Sleep's joint loss (Yu et al. 2021, equation 12), with the terms that the constraints ask
 * for, and the decoding that goes with it.
 *
 * <p>The duration and CRF terms are worked out in Java. Each enters PyTorch as the sum of its input
 * times its gradient, which has the term's own gradient but not its value.
 */
final class Objective {
  /** The paper's β, for durations in epochs. It gives no weights; α and θ are 1 here. */
  private static final float DURATION_WEIGHT = 0.02f;

  private final Constraints constraints;
  private final int[] least;

  Objective(Constraints constraints) {
    this.constraints = constraints;
    least = STAGES.stream().mapToInt(constraints::leastEpochs).toArray();
  }

  /** The loss of one night, summed over its epochs. */
  NDArray loss(NDArray scores, NDArray transitions, List<Stage> stages) {
    int[] labels =
        stages.stream()
            .mapToInt(stage -> STAGES.contains(stage) ? STAGES.indexOf(stage) : Crf.UNLABELLED)
            .toArray();
    double[][] truth = new double[labels.length][STAGES.size()];
    for (int t = 0; t < labels.length; t++) {
      if (labels[t] != Crf.UNLABELLED) {
        truth[t][labels[t]] = 1;
      }
    }
    NDArray loss = dot(scores.logSoftmax(1), truth).neg();
    if (constraints == Constraints.DURATIONS || constraints == Constraints.PAPER) {
      NDArray chances = scores.softmax(1);
      loss =
          loss.add(
              dot(chances, DurationLoss.of(rows(chances), least).byChance()).mul(DURATION_WEIGHT));
    }
    if (hasCrf()) {
      Crf.Slope slope = crf(transitions).loss(rows(scores), labels);
      loss = loss.add(dot(scores, slope.byScore())).add(dot(transitions, slope.byTransition()));
    }
    return loss;
  }

  List<Stage> decode(NDArray scores, NDArray transitions) {
    return Arrays.stream(crf(transitions).decode(rows(scores))).mapToObj(STAGES::get).toList();
  }

  private boolean hasCrf() {
    return constraints != Constraints.NONE && constraints != Constraints.DURATIONS;
  }

  /** With no CRF, every transition scores 0, so each epoch is decided by itself. */
  private Crf crf(NDArray transitions) {
    double[][] scores = rows(hasCrf() ? transitions : transitions.zerosLike());
    for (int from = 0; from < scores.length; from++) {
      for (int to = 0; to < scores.length; to++) {
        if (constraints.bans(STAGES.get(from), STAGES.get(to))) {
          scores[from][to] = Double.NEGATIVE_INFINITY;
        }
      }
    }
    return new Crf(scores);
  }

  private static double[][] rows(NDArray matrix) {
    float[] flat = matrix.toFloatArray();
    int width = STAGES.size();
    double[][] rows = new double[flat.length / width][width];
    for (int i = 0; i < flat.length; i++) {
      rows[i / width][i % width] = flat[i];
    }
    return rows;
  }

  private static NDArray dot(NDArray matrix, double[][] rows) {
    int width = STAGES.size();
    float[] flat = new float[rows.length * width];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = (float) rows[i / width][i % width];
    }
    return matrix.mul(matrix.getManager().create(flat, matrix.getShape())).sum();
  }
}
