package org.wispsleep.sensor.wificsi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.wispsleep.movement.MovementList;
import org.wispsleep.signal.SkippingSink;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Span;
import smile.math.MathEx;

/**
 * Finds major body movements and limb movements in frames of ratios (Yu et al. 2021, IV-C and D).
 *
 * <p>A second's strength is the amplitude of its moving paths over that of the whole signal. A
 * movement is major if it is strong, or if over 15 of the 30 seconds around it are movement.
 *
 * <p>Departure: windows are half a second apart, not a tenth, and take every third subcarrier.
 */
final class Movements implements SkippingSink {
  /** The fewest frames a second in which movement can be told from noise. */
  static final int LEAST_RATE = 10;

  private static final int SUBCARRIER_STEP = 3;
  private static final long JOIN_MILLIS = 2000;
  private static final long MAJOR_MILLIS = 15_000;

  private final int rate;
  private final Thresholds thresholds;
  private final Consumer<Span> listener;
  private final DopplerMusic music;
  private final double[][] recent;
  private final MovementList spells = new MovementList(JOIN_MILLIS);
  private int filled;

  /** The strengths from which a movement counts, and from which it is major. */
  record Thresholds(double limb, double major) {
    static final Thresholds DEFAULT = new Thresholds(0.12, 0.3);
  }

  /** The listener hears at once of a strong movement, and again as it grows. */
  Movements(int rate, double carrier, Thresholds thresholds, Consumer<Span> listener) {
    this.rate = rate;
    this.thresholds = thresholds;
    this.listener = listener;
    music = new DopplerMusic(rate, carrier);
    recent = new double[Ratios.CHANNELS / 2 / SUBCARRIER_STEP][2 * rate];
  }

  @Override
  public void accept(double time, double[] values) {
    for (int c = 0; c < recent.length; c++) {
      recent[c][2 * filled] = values[2 * SUBCARRIER_STEP * c];
      recent[c][2 * filled + 1] = values[2 * SUBCARRIER_STEP * c + 1];
    }
    if (++filled == rate) {
      double strength = strength();
      if (strength >= thresholds.limb()) {
        long end = Math.round(time + 1000.0 / rate);
        Movement whole = spells.add(end - 1000, end, strength);
        if (whole.level() >= thresholds.major()) {
          listener.accept(whole);
        }
      }
      filled = rate / 2;
      for (double[] series : recent) {
        System.arraycopy(series, 2 * (rate - filled), series, 0, 2 * filled);
      }
    }
  }

  /** The movements so far. Level 1 is twice the strength at which one is major. */
  List<Movement> found() {
    List<Movement> found = spells.toList();
    List<Movement> movements = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      Movement one = found.get(i);
      long centre = (one.start() + one.end()) / 2;
      Interval around = new Interval(centre, centre).widened(MAJOR_MILLIS);
      int reach = (int) (MAJOR_MILLIS / JOIN_MILLIS);
      List<Movement> near =
          found.subList(Math.max(0, i - reach), Math.min(found.size(), i + reach + 1));
      boolean major =
          one.level() >= thresholds.major()
              || near.stream().mapToLong(around::overlap).sum() > MAJOR_MILLIS;
      double level = Math.min(1, Math.ceil(50 * one.level() / thresholds.major()) / 100);
      movements.add(
          new Movement(
              one.start(), one.end(), level, major ? Movement.Kind.MAJOR : Movement.Kind.LIMB));
    }
    return movements;
  }

  private double strength() {
    List<double[]> changes = new ArrayList<>();
    double power = 0;
    for (double[] series : recent) {
      double size = Math.sqrt(MathEx.dot(series, series) / rate);
      if (size > 0) {
        double[] change = withoutTrend(series, size);
        changes.add(change);
        power += MathEx.dot(change, change) / rate;
      }
    }
    // Most of a night changes too little to be worth a spectrum.
    boolean still = power <= changes.size() * thresholds.limb() * thresholds.limb();
    return still ? 0 : Math.sqrt(music.power(changes));
  }

  /** Takes away the still paths and most of the breathing, and divides by a size. */
  private double[] withoutTrend(double[] series, double size) {
    double[] change = new double[series.length];
    double centre = (rate - 1) / 2.0;
    for (int part = 0; part < 2; part++) {
      double mean = 0;
      double slope = 0;
      for (int i = 0; i < rate; i++) {
        mean += series[2 * i + part];
        slope += series[2 * i + part] * (i - centre);
      }
      mean /= rate;
      slope *= 12.0 / (rate * (rate * rate - 1));
      for (int i = 0; i < rate; i++) {
        change[2 * i + part] = (series[2 * i + part] - mean - slope * (i - centre)) / size;
      }
    }
    return change;
  }
}
