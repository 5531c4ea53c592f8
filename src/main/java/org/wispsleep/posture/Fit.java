package org.wispsleep.posture;

import java.util.Arrays;
import java.util.List;
import org.wispsleep.wisp.Second;
import org.wispsleep.wisp.TagSamples;
import smile.math.MathEx;

/**
 * Tells whether a second lies near any trained posture. A classifier always names one, also after a
 * tag has been knocked askew or the mattress has been changed.
 */
final class Fit {
  /** A tag may lie this many of its own deviations from a posture's mean. */
  private static final double DEVIATIONS = 4;

  /** It may also lie this share of the distance between its two most unlike postures from it. */
  private static final double SHARE_OF_RANGE = 0.25;

  private final int[] tags;
  private final double[][][] centres;
  private final double[][] reachSquared;
  private int lastFitted;

  Fit(List<Gaussians> postures) {
    tags = postures.get(0).tags().stream().mapToInt(Gaussians.Tag::tag).toArray();
    centres = new double[postures.size()][tags.length][];
    reachSquared = new double[postures.size()][tags.length];
    for (int tag = 0; tag < tags.length; tag++) {
      double range = 0;
      for (int a = 0; a < centres.length; a++) {
        centres[a][tag] = unboxed(postures.get(a).tags().get(tag).mean());
        for (int b = 0; b < a; b++) {
          range = Math.max(range, MathEx.distance(centres[a][tag], centres[b][tag]));
        }
      }
      for (int a = 0; a < centres.length; a++) {
        double noise = MathEx.norm(unboxed(postures.get(a).tags().get(tag).deviation()));
        reachSquared[a][tag] = Math.pow(DEVIATIONS * noise + SHARE_OF_RANGE * range, 2);
      }
    }
  }

  boolean fits(Second second) {
    for (int i = 0; i < centres.length; i++) {
      int posture = (lastFitted + i) % centres.length;
      if (fits(second, posture)) {
        lastFitted = posture;
        return true;
      }
    }
    return false;
  }

  private boolean fits(Second second, int posture) {
    boolean known = false;
    for (TagSamples samples : second.tags()) {
      int tag = Arrays.binarySearch(tags, samples.tag());
      if (tag >= 0) {
        known = true;
        double squared = 0;
        for (int axis = 0; axis < samples.axes(); axis++) {
          double distance = samples.mean(axis) - centres[posture][tag][axis];
          squared += distance * distance;
        }
        if (squared > reachSquared[posture][tag]) {
          return false;
        }
      }
    }
    return known;
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
