package org.wispsleep.sleep;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Reading;
import org.wispsleep.timeline.SleepState;

/**
 * The rule of Cole, Kripke et al. 1992 as ActiLife 6 applies it: to ActiGraph counts a minute, with
 * no rescoring. Other epochs are first summed, or shared out, into minutes.
 */
final class ColeKripke {
  /** For the four minutes before, the minute itself and the two after. */
  private static final int[] WEIGHTS = {106, 54, 58, 76, 230, 74, 67};

  private static final int BEFORE = 4;
  private static final long MINUTE = 60_000;

  /** ActiLife divides counts by 100 and caps them at 300. */
  private static final double MOST_COUNTS = 30_000;

  /** The weighted sum of counts at which the published index reaches 1. */
  private static final double WAKE = 100_000;

  private ColeKripke() {}

  static List<SleepState> score(Epochs epochs) {
    double[] activity = epochs.get(Epochs.ACTIVITY);
    double[] sums =
        Epochs.over(epochs, MINUTE).sum(epochs.readings(Epochs.ACTIVITY), Reading::value);
    List<SleepState> states = new ArrayList<>();
    for (int i = 0; i < activity.length; i++) {
      Interval epoch = epochs.epoch(i);
      int minute = (int) ((epoch.start() + epoch.millis() / 2 - epochs.start()) / MINUTE);
      double index = 0;
      for (int k = 0; k < WEIGHTS.length; k++) {
        int other = minute + k - BEFORE;
        if (other >= 0 && other < sums.length) {
          index += WEIGHTS[k] * Math.min(MOST_COUNTS, sums[other] / epochs.length());
        }
      }
      SleepState state = index < WAKE ? SleepState.SLEEP : SleepState.WAKE;
      states.add(Double.isNaN(activity[i]) ? SleepState.UNKNOWN : state);
    }
    return states;
  }
}
