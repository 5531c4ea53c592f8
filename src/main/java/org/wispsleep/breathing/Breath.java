package org.wispsleep.breathing;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.signal.Statistics;

/**
 * One cycle of a waveform, from a trough over a peak to the next trough.
 *
 * @param start the sample of the first trough
 * @param depth from the mean of the troughs to the peak
 */
record Breath(int start, int peak, int end, double depth) {
  /** The share of the cycle in which the waveform rises. */
  double rising() {
    return (double) (peak - start) / (end - start);
  }

  /**
   * The whole cycles of a short waveform. A turn counts once the waveform has come back from it by
   * its standard deviation, and no cycle spans a missing sample.
   */
  static List<Breath> in(double[] wave) {
    double swing = Statistics.deviation(wave);
    List<Breath> breaths = new ArrayList<>();
    int trough = -1;
    int peak = -1;
    int extreme = -1;
    int first = -1;
    int direction = -1;
    for (int i = 0; i < wave.length; i++) {
      if (Double.isNaN(wave[i])) {
        trough = -1;
        extreme = -1;
        direction = -1;
      } else if (extreme < 0) {
        first = i;
        extreme = i;
      } else if (direction * (wave[i] - wave[extreme]) > 0) {
        extreme = i;
      } else if (direction * (wave[extreme] - wave[i]) > swing) {
        if (direction > 0) {
          peak = extreme;
        } else {
          if (trough >= 0) {
            double depth = wave[peak] - (wave[trough] + wave[extreme]) / 2;
            breaths.add(new Breath(trough, peak, extreme, depth));
          }
          // The low point of a stretch that begins on a rise is no trough.
          trough = wave[first] - wave[extreme] > swing / 4 || peak > first ? extreme : -1;
        }
        direction = -direction;
        extreme = i;
      }
    }
    return breaths;
  }
}
