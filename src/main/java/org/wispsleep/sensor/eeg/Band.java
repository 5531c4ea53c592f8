package org.wispsleep.sensor.eeg;

import java.util.BitSet;
import java.util.List;

/** What makes an atom a wave of each kind. */
enum Band {
  /** The slow waves of the scoring rules. */
  DELTA(0.5, 2, 75, 0.5),
  THETA(4, 8, 30, 0.25),
  ALPHA(8, 12, 15, 0.5),
  SIGMA(12, 16, 15, 0.5),
  BETA(16, 30, 10, 0.25);

  private final double fromHertz;
  private final double toHertz;
  private final double leastMicrovolts;
  private final double leastSeconds;

  Band(double fromHertz, double toHertz, double leastMicrovolts, double leastSeconds) {
    this.fromHertz = fromHertz;
    this.toHertz = toHertz;
    this.leastMicrovolts = leastMicrovolts;
    this.leastSeconds = leastSeconds;
  }

  /** The share of some samples that lie within the width of any wave of this kind. */
  double share(List<Pursuit.Wave> waves, int samples, double rate) {
    var covered = new BitSet(samples);
    for (Pursuit.Wave wave : waves) {
      Atom atom = wave.atom();
      double hertz = atom.frequency() * rate;
      if (hertz >= fromHertz
          && hertz < toHertz
          && wave.height() >= leastMicrovolts
          && atom.width() >= leastSeconds * rate) {
        covered.set(
            (int) Math.max(0, Math.round(atom.centre() - atom.width() / 2)),
            (int) Math.max(0, Math.round(atom.centre() + atom.width() / 2)));
      }
    }
    return Math.round(1000.0 * covered.get(0, samples).cardinality() / samples) / 1000.0;
  }
}
