package org.wispsleep.sleep.deep;

import java.util.Arrays;

/**
 * A linear-chain conditional random field. A path scores the sum of its epochs' scores and its
 * transitions' scores; a transition that scores negative infinity never happens.
 *
 * <p>It is plain Java because its steps are tiny and in sequence, where a native call for each
 * would cost far more than the arithmetic.
 */
final class Crf {
  /** The label of an epoch that may be in any state. */
  static final int UNLABELLED = -1;

  private final double[][] transitions;
  private final double[][] factors;
  private final int states;

  /** A value, with its gradient by each epoch's scores and by the transitions' scores. */
  @SuppressWarnings("ArrayRecordComponent")
  record Slope(double value, double[][] byScore, double[][] byTransition) {}

  /** Takes the score of going from each state (row) to each state (column). */
  Crf(double[][] transitions) {
    this.transitions = transitions;
    states = transitions.length;
    factors =
        Arrays.stream(transitions)
            .map(row -> Arrays.stream(row).map(Math::exp).toArray())
            .toArray(double[][]::new);
  }

  /**
   * The negative log-likelihood of the labels, summed over the states of unlabelled epochs. Scorers
   * do record banned transitions, which would make it infinite, so the label after one is left out.
   */
  Slope loss(double[][] scores, int[] labels) {
    int[] possible = labels.clone();
    for (int t = 1; t < possible.length; t++) {
      if (possible[t - 1] != UNLABELLED
          && possible[t] != UNLABELLED
          && factors[possible[t - 1]][possible[t]] == 0) {
        possible[t] = UNLABELLED;
      }
    }
    Slope all = logPartition(scores);
    Slope labelled = logPartition(scores, possible);
    return new Slope(
        all.value - labelled.value,
        minus(all.byScore, labelled.byScore),
        minus(all.byTransition, labelled.byTransition));
  }

  /** The log of the sum of exp(score) over all paths. Its gradients are the marginals. */
  Slope logPartition(double[][] scores) {
    int[] none = new int[scores.length];
    Arrays.fill(none, UNLABELLED);
    return logPartition(scores, none);
  }

  /** Forward-backward over the paths that agree with the labels, rescaled at each epoch. */
  private Slope logPartition(double[][] scores, int[] labels) {
    int length = scores.length;
    double[][] emitted = new double[length][states];
    double[][] forward = new double[length][states];
    double log = 0;
    for (int t = 0; t < length; t++) {
      double peak = labels[t] == UNLABELLED ? scores[t][best(scores[t])] : scores[t][labels[t]];
      double total = 0;
      for (int to = 0; to < states; to++) {
        boolean allowed = labels[t] == UNLABELLED || labels[t] == to;
        emitted[t][to] = allowed ? Math.exp(scores[t][to] - peak) : 0;
        double arriving = t == 0 ? 1 : 0;
        for (int from = 0; t > 0 && from < states; from++) {
          arriving += forward[t - 1][from] * factors[from][to];
        }
        forward[t][to] = arriving * emitted[t][to];
        total += forward[t][to];
      }
      for (int to = 0; to < states; to++) {
        forward[t][to] /= total;
        emitted[t][to] /= total;
      }
      log += peak + Math.log(total);
    }
    return backward(log, emitted, forward);
  }

  /** Turns the forward values into marginals, in place. */
  private Slope backward(double log, double[][] emitted, double[][] forward) {
    double[][] pairs = new double[states][states];
    double[] later = new double[states];
    Arrays.fill(later, 1);
    for (int t = forward.length - 1; t >= 0; t--) {
      double[] earlier = new double[states];
      for (int to = 0; to < states; to++) {
        forward[t][to] *= later[to];
        for (int from = 0; t > 0 && from < states; from++) {
          double onward = factors[from][to] * emitted[t][to] * later[to];
          earlier[from] += onward;
          pairs[from][to] += forward[t - 1][from] * onward;
        }
      }
      later = earlier;
    }
    return new Slope(log, forward, pairs);
  }

  /** The path with the highest score, by Viterbi's algorithm. */
  int[] decode(double[][] scores) {
    int[] path = new int[scores.length];
    if (path.length == 0) {
      return path;
    }
    int[][] cameFrom = new int[path.length][states];
    double[] reached = scores[0];
    double[] ways = new double[states];
    for (int t = 1; t < path.length; t++) {
      double[] next = new double[states];
      for (int to = 0; to < states; to++) {
        for (int from = 0; from < states; from++) {
          ways[from] = reached[from] + transitions[from][to];
        }
        cameFrom[t][to] = best(ways);
        next[to] = ways[cameFrom[t][to]] + scores[t][to];
      }
      reached = next;
    }
    path[path.length - 1] = best(reached);
    for (int t = path.length - 1; t > 0; t--) {
      path[t - 1] = cameFrom[t][path[t]];
    }
    return path;
  }

  private static int best(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  private static double[][] minus(double[][] left, double[][] right) {
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < left[i].length; j++) {
        left[i][j] -= right[i][j];
      }
    }
    return left;
  }
}
