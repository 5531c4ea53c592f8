package org.wispsleep.sensor.eeg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Matching pursuit (Mallat and Zhang 1993): takes the Gabor atom that fits best from a signal, and
 * repeats on the rest. Each atom is found on a grid and then moved off it, so that the grid does
 * not decide which band a wave falls in.
 */
final class Pursuit {
  private static final int[] SIZES = {16, 32, 64, 128, 256, 512};
  private static final int REFINEMENTS = 3;

  /** An atom that was taken, and its height from trough to peak. */
  record Wave(Atom atom, double height) {}

  private Pursuit() {}

  /** Takes waves until there are enough or the next is too weak. Leaves the residual in place. */
  static List<Wave> decompose(double[] signal, int most, double leastEnergy) {
    List<Scale> scales = IntStream.of(SIZES).mapToObj(size -> new Scale(signal, size)).toList();
    List<Wave> waves = new ArrayList<>();
    while (waves.size() < most) {
      Atom coarse =
          scales.stream()
              .map(Scale::best)
              .max(Comparator.comparingDouble(Atom::energy))
              .orElseThrow();
      Atom atom = refine(signal, coarse);
      if (atom.energy() < leastEnergy) {
        break;
      }
      waves.add(new Wave(atom, atom.subtractFrom(signal)));
      scales.forEach(scale -> scale.update(atom.first(), atom.end()));
    }
    return waves;
  }

  /** Tries a step each way in time, frequency and width, and halves the steps. */
  private static Atom refine(double[] signal, Atom coarse) {
    Atom best = coarse;
    for (int round = 0; round < REFINEMENTS; round++) {
      double step = 0.25 / (1 << round);
      for (double by : new double[] {step, -step}) {
        double width = best.width();
        best = better(signal, best, best.centre() + by * width, width, best.frequency());
        best = better(signal, best, best.centre(), width, best.frequency() + by / width / 2);
        best = better(signal, best, best.centre(), width * Math.exp(by), best.frequency());
      }
    }
    return best;
  }

  private static Atom better(
      double[] signal, Atom best, double centre, double width, double frequency) {
    Atom other = Atom.fit(signal, centre, width, frequency);
    return other.energy() > best.energy() ? other : best;
  }
}
