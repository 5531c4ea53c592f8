package org.wispsleep.sleep.stages;

import java.util.Arrays;
import java.util.List;
import org.wispsleep.timeline.Stage;
import smile.math.MathEx;

/**
 * Finds the best run of stages under constraints, by Viterbi's method over a stage and how long it
 * has lasted. A stay cuts its first and last bouts short, so those may be of any length.
 */
final class Decoder {
  /** Bouts of this many epochs or more are alike. No least duration is longer. */
  private static final int AGES = 40;

  /** Features already span many epochs, so the bouts at full weight would smooth twice. */
  private static final double WEIGHT = 0.15;

  private static final int STATES = Rows.CLASSES * AGES;
  private static final double NEVER = Double.NEGATIVE_INFINITY;

  /** For each state, the score of going on to each stage. */
  private final double[][] steps = new double[STATES][Rows.CLASSES];

  Decoder(Constraints constraints, Bouts bouts) {
    for (int state = 0; state < STATES; state++) {
      int from = state / AGES;
      int epochs = state % AGES + 1;
      Stage stage = StageClassifier.STAGES.get(from);
      for (int to = 0; to < Rows.CLASSES; to++) {
        if (constraints == Constraints.LEARNED) {
          double end = bouts.chanceOfEnd(from, epochs);
          steps[state][to] = WEIGHT * Math.log(to == from ? 1 - end : end * bouts.next()[from][to]);
        } else if (to != from
            && (epochs < constraints.leastEpochs(stage)
                || constraints.bans(stage, StageClassifier.STAGES.get(to)))) {
          steps[state][to] = NEVER;
        }
      }
    }
  }

  /** A stage for each epoch, from each stage's score there: a log chance, plus any constant. */
  List<Stage> decode(double[][] scores) {
    short[][] came = new short[scores.length][STATES];
    double[] best = new double[STATES];
    Arrays.setAll(best, state -> state % AGES == AGES - 1 ? scores[0][state / AGES] : NEVER);
    for (int i = 1; i < scores.length; i++) {
      double[] next = new double[STATES];
      Arrays.fill(next, NEVER);
      for (int state = 0; state < STATES; state++) {
        for (int to = 0; to < Rows.CLASSES; to++) {
          int reached = to * AGES + (to == state / AGES ? Math.min(AGES - 1, state % AGES + 1) : 0);
          double score = best[state] + steps[state][to] + scores[i][to];
          if (score > next[reached]) {
            next[reached] = score;
            came[i][reached] = (short) state;
          }
        }
      }
      best = next;
    }
    Stage[] stages = new Stage[scores.length];
    int state = MathEx.whichMax(best);
    for (int i = stages.length - 1; i >= 0; i--) {
      stages[i] = StageClassifier.STAGES.get(state / AGES);
      state = came[i][state];
    }
    return List.of(stages);
  }
}
