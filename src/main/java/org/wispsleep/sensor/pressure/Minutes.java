package org.wispsleep.sensor.pressure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.wispsleep.signal.SkippingSink;
import org.wispsleep.signal.Statistics;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.timeline.Span;

/**
 * The 13 features a minute of Walsh et al. 2017, table III, from frames at 10 Hz. Pressures are
 * scaled to put the movement threshold at the paper's 4, so a sleep model suits mats in any unit.
 */
final class Minutes implements SkippingSink {
  static final int HERTZ = 10;
  static final long STEP = 1000 / HERTZ;

  private static final long MINUTE = 60_000;
  private static final int FRAMES = 60 * HERTZ;
  private static final double THRESHOLD = 4;
  private static final int BREATHING_MINUTES = 5;
  private static final List<String> NAMES =
      List.of(
          Epochs.ACTIVITY,
          "breaths",
          "smfDeviation",
          "smfMax",
          "smfMean",
          "smfSeconds",
          "smfMovements",
          "tmfDeviation",
          "tmfMax",
          "tmfMean",
          "tmfMedian",
          "tmfSeconds",
          "tmfMovements",
          "logAct");

  private final Span whole;
  private final Grid grid;
  private final Calibration mat;
  private final Map<Integer, double[]> rows = new TreeMap<>();
  private final double[][] frames;
  private final double[] temporal = new double[FRAMES];
  private final double[] spatial = new double[FRAMES];
  private final double[] before;
  private double centreBefore = Double.NaN;
  private long tickBefore = -2;
  private int minute;

  Minutes(Span whole, Grid grid, Calibration mat) {
    this.whole = whole;
    this.grid = grid;
    this.mat = mat;
    this.frames = new double[FRAMES][grid.cells()];
    this.before = new double[grid.cells()];
    clear();
  }

  @Override
  public void accept(double time, double[] values) {
    long tick = Math.round((time - whole.start()) / STEP);
    if (tick / FRAMES != minute) {
      close();
      minute = (int) (tick / FRAMES);
    }
    int at = (int) (tick % FRAMES);
    double centre = Measures.centre(values, mat.loaded(), grid.columns());
    if (tick == tickBefore + 1) {
      temporal[at] = THRESHOLD * Measures.temporal(before, values) / mat.movement();
      double shift = Math.abs(centre - centreBefore);
      spatial[at] = Double.isNaN(temporal[at]) ? Double.NaN : Double.isNaN(shift) ? 0 : shift;
    }
    System.arraycopy(values, 0, frames[at], 0, values.length);
    System.arraycopy(values, 0, before, 0, values.length);
    centreBefore = centre;
    tickBefore = tick;
  }

  Epochs finish() {
    close();
    Epochs epochs = Epochs.of(whole.start(), MINUTE, column(0));
    for (int i = 1; i < NAMES.size(); i++) {
      epochs = epochs.with(NAMES.get(i), i == 1 ? breaths(column(1), column(0)) : column(i));
    }
    return epochs;
  }

  private double[] column(int index) {
    return IntStream.range(0, (int) ((whole.millis() + MINUTE - 1) / MINUTE))
        .mapToObj(rows::get)
        .mapToDouble(row -> row == null ? Double.NaN : row[index])
        .toArray();
  }

  /** The count over the five minutes around each, scaled up where movement hid some of them. */
  private static double[] breaths(double[] rates, double[] activity) {
    double[] counts = new double[rates.length];
    for (int i = 0; i < rates.length; i++) {
      int from = Math.max(0, i - BREATHING_MINUTES / 2);
      int to = Math.min(rates.length, i + BREATHING_MINUTES / 2 + 1);
      double rate = Statistics.mean(Arrays.copyOfRange(rates, from, to));
      counts[i] = Double.isNaN(activity[i]) ? Double.NaN : BREATHING_MINUTES * rate;
    }
    return counts;
  }

  /** A minute of which more than half is missing has no features. */
  private void close() {
    if (Measures.above(temporal, -1) >= FRAMES / 2) {
      boolean[] still = new boolean[FRAMES];
      for (int i = 0; i < FRAMES; i++) {
        still[i] = temporal[i] <= THRESHOLD;
      }
      rows.put(
          minute,
          new double[] {
            Arrays.stream(temporal).filter(x -> x > THRESHOLD).map(x -> x - THRESHOLD).sum(),
            Breaths.perMinute(frames, still),
            Statistics.deviation(spatial),
            Statistics.max(spatial),
            Statistics.mean(spatial),
            (double) Measures.above(spatial, 0) / HERTZ,
            Measures.runs(spatial, 0),
            Statistics.deviation(temporal),
            Statistics.max(temporal),
            Statistics.mean(temporal),
            Statistics.median(temporal),
            (double) Measures.above(temporal, THRESHOLD) / HERTZ,
            Measures.runs(temporal, THRESHOLD),
            Math.log1p(THRESHOLD * Measures.statistical(frames) / mat.movement())
          });
    }
    clear();
  }

  private void clear() {
    Arrays.fill(temporal, Double.NaN);
    Arrays.fill(spatial, Double.NaN);
    for (double[] frame : frames) {
      Arrays.fill(frame, Double.NaN);
    }
  }
}
