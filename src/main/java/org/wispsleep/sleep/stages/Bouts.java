package org.wispsleep.sleep.stages;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How long each stage lasts in scored nights, and what follows it.
 *
 * @param ends for each stage, the chance that a bout ends with an epoch, if that is its 1st, 2nd,
 *     3rd to 4th, 5th to 8th, 9th to 16th, 17th to 32nd or a later one
 * @param next for each stage, the chance that each other one follows it
 */
@SuppressWarnings("ArrayRecordComponent")
record Bouts(double[][] ends, double[][] next) {
  private static final int AGES = 7;

  Bouts {
    Rows.requireTable(ends, AGES, "the bouts' lengths");
    Rows.requireTable(next, Rows.CLASSES, "the transitions");
    Rows.require(
        Stream.of(ends, next)
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .allMatch(chance -> chance > 0 && chance < 1),
        "a chance is not between 0 and 1");
  }

  /** Counts the bouts, with one more of every kind so that nothing is impossible. */
  static Bouts of(List<StageClassifier.Example> nights) {
    double[][] reached = new double[Rows.CLASSES][AGES];
    double[][] ends = new double[Rows.CLASSES][AGES];
    double[][] next = new double[Rows.CLASSES][Rows.CLASSES];
    for (StageClassifier.Example night : nights) {
      int epochs = 0;
      for (int i = 1; i < night.stages().size(); i++) {
        int from = StageClassifier.STAGES.indexOf(night.stages().get(i - 1));
        int to = StageClassifier.STAGES.indexOf(night.stages().get(i));
        epochs++;
        if (from >= 0 && to >= 0) {
          int ended = from == to ? 0 : 1;
          reached[from][age(epochs)]++;
          ends[from][age(epochs)] += ended;
          next[from][to] += ended;
        }
        epochs = from == to ? epochs : 0;
      }
    }
    for (int stage = 0; stage < Rows.CLASSES; stage++) {
      double bouts = Arrays.stream(next[stage]).sum();
      for (int age = 0; age < AGES; age++) {
        ends[stage][age] = Rows.rounded((ends[stage][age] + 1) / (reached[stage][age] + 2));
      }
      for (int to = 0; to < Rows.CLASSES; to++) {
        next[stage][to] = Rows.rounded((next[stage][to] + 1) / (bouts + Rows.CLASSES));
      }
    }
    return new Bouts(ends, next);
  }

  /** The chance that a bout which has lasted some epochs ends there. */
  double chanceOfEnd(int stage, int epochs) {
    return ends[stage][age(epochs)];
  }

  private static int age(int epochs) {
    return Math.min(AGES - 1, Integer.SIZE - Integer.numberOfLeadingZeros(epochs - 1));
  }
}
