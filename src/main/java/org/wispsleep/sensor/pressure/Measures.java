package org.wispsleep.sensor.pressure;

/** The movement measures of Walsh et al. 2017, section III-B, over any array of channels. */
final class Measures {
  /** Steps from one cell to the next, which gives the paper's 71 points for 8 columns. */
  private static final int POINTS_PER_CELL = 10;

  private Measures() {}

  /** Equation 3: the mean absolute change of the channels that have both values; else NaN. */
  static double temporal(double[] before, double[] after) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < after.length; i++) {
      double change = Math.abs(after[i] - before[i]);
      if (!Double.isNaN(change)) {
        sum += change;
        count++;
      }
    }
    return sum / count;
  }

  /**
   * Equation 2 as printed: each channel's changes are summed before the absolute value is taken.
   * With the bars inside, it would only repeat the mean of equation 3.
   */
  static double statistical(double[][] frames) {
    double total = 0;
    for (int channel = 0; channel < frames[0].length; channel++) {
      double net = 0;
      for (int i = 1; i < frames.length; i++) {
        double change = frames[i][channel] - frames[i - 1][channel];
        net += Double.isNaN(change) ? 0 : change;
      }
      total += Math.abs(net);
    }
    return total;
  }

  /**
   * Equations 4 and 5: the mean place of the loaded points across the mat, counted from 1; NaN if
   * there are none.
   *
   * @param loaded the reading from which each cell is loaded
   */
  static double centre(double[] frame, double[] loaded, int columns) {
    long places = 0;
    int count = 0;
    for (int cell = 0; cell < frame.length; cell++) {
      int column = cell % columns;
      boolean last = column == columns - 1;
      double here = frame[cell] - loaded[cell];
      double next = last ? here : frame[cell + 1] - loaded[cell + 1];
      int points = here < 0 && next < 0 ? 0 : last ? 1 : POINTS_PER_CELL;
      for (int step = 0; step < points; step++) {
        if (here + (next - here) * step / POINTS_PER_CELL >= 0) {
          places += column * POINTS_PER_CELL + step + 1;
          count++;
        }
      }
    }
    return (double) places / count;
  }

  /** How many samples exceed a threshold. */
  static int above(double[] series, double threshold) {
    int count = 0;
    for (double value : series) {
      count += value > threshold ? 1 : 0;
    }
    return count;
  }

  /** How many unbroken runs of samples exceed a threshold. */
  static int runs(double[] series, double threshold) {
    int count = 0;
    for (int i = 0; i < series.length; i++) {
      count += series[i] > threshold && !(i > 0 && series[i - 1] > threshold) ? 1 : 0;
    }
    return count;
  }
}
