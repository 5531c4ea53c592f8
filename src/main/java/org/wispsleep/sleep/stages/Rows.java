package org.wispsleep.sleep.stages;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wispsleep.timeline.Stage;

/**
 * Scored epochs, pooled from whole nights.
 *
 * @param stages the ordinal of each row's stage
 */
@SuppressWarnings("ArrayRecordComponent")
record Rows(float[][] features, int[] stages) {
  static final int CLASSES = StageClassifier.STAGES.size();

  /** Neighbouring epochs are near copies, so up to this many in a row are as good as one. */
  private static final int ALIKE = 3;

  private static final int ENOUGH = 4_000;

  /** Few enough that training gives the same file on every machine. */
  private static final MathContext DIGITS = new MathContext(4);

  static Rows of(List<StageClassifier.Example> nights) {
    List<float[]> rows = new ArrayList<>();
    List<Stage> stages = new ArrayList<>();
    for (StageClassifier.Example night : nights) {
      for (int i = 0; i < night.features().length; i++) {
        if (night.stages().get(i) != Stage.UNKNOWN) {
          rows.add(night.features()[i]);
          stages.add(night.stages().get(i));
        }
      }
    }
    int step = Math.max(1, Math.min(ALIKE, rows.size() / ENOUGH));
    int[] kept = IntStream.iterate(0, i -> i < rows.size(), i -> i + step).toArray();
    return new Rows(
        Arrays.stream(kept).mapToObj(rows::get).toArray(float[][]::new),
        Arrays.stream(kept).map(i -> StageClassifier.STAGES.indexOf(stages.get(i))).toArray());
  }

  int size() {
    return stages.length;
  }

  int width() {
    return features[0].length;
  }

  double[] column(int feature) {
    return Arrays.stream(features).mapToDouble(row -> row[feature]).toArray();
  }

  /** The share of each stage, never quite 0. */
  double[] shares() {
    double[] counts = new double[CLASSES];
    Arrays.stream(stages).forEach(stage -> counts[stage]++);
    return Arrays.stream(counts).map(count -> rounded((count + 1) / (size() + CLASSES))).toArray();
  }

  static double rounded(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }

  static void require(boolean sound, String problem) {
    if (!sound) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** Refuses a table that lacks a row of finite numbers for each stage. */
  static void requireTable(double[][] table, int width, String name) {
    require(
        table.length == CLASSES
            && Arrays.stream(table)
                .allMatch(
                    row -> row.length == width && Arrays.stream(row).allMatch(Double::isFinite)),
        name + " do not have " + width + " numbers for each stage");
  }
}
