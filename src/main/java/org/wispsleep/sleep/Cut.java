package org.wispsleep.sleep;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The threshold on a rule's values that gives the highest kappa, and that kappa. */
record Cut(double threshold, double kappa) {
  /** Tries each point halfway between two values. If none beats chance, all is sleep. */
  static Cut best(double[] values, boolean[] awake) {
    double[] wake = sorted(values, awake, true);
    double[] sleep = sorted(values, awake, false);
    double[] all = Arrays.stream(values).sorted().toArray();
    Cut best = new Cut(all[all.length - 1] + 1, 0);
    int wakeBelow = 0;
    for (int i = 1; i < all.length; i++) {
      if (all[i] > all[i - 1]) {
        while (wakeBelow < wake.length && wake[wakeBelow] < all[i]) {
          wakeBelow++;
        }
        int sleepBelow = i - wakeBelow;
        double kappa =
            new Agreement(sleepBelow, sleep.length - sleepBelow, wakeBelow, wake.length - wakeBelow)
                .kappa();
        best = kappa > best.kappa ? new Cut((all[i - 1] + all[i]) / 2, kappa) : best;
      }
    }
    return best;
  }

  private static double[] sorted(double[] values, boolean[] awake, boolean wake) {
    return IntStream.range(0, values.length)
        .filter(i -> awake[i] == wake)
        .mapToDouble(i -> values[i])
        .sorted()
        .toArray();
  }
}
