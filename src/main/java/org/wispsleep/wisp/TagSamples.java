package org.wispsleep.wisp;

import java.util.Arrays;

/** What one tag sent in one second: one or more samples, each with a value on every axis. */
public final class TagSamples {
  /** Antenna ports are counted in this many groups, by their number modulo it. */
  public static final int ANTENNA_GROUPS = 4;

  /**
   * A lone sample this many counts from the others, a quarter g or more, is a glitch of the ADC.
   */
  private static final float GLITCH = 24;

  private final int tag;
  private final int axes;
  private int size;
  private float[] values;
  private short[] millis;
  private final double[] sums;
  private long rssiSum;
  private int rssiCount;
  private final int[] antennas = new int[ANTENNA_GROUPS];

  TagSamples(int tag, int axes) {
    this.tag = tag;
    this.axes = axes;
    this.values = new float[8 * axes];
    this.millis = new short[8];
    this.sums = new double[axes];
  }

  /** One sample from a sensor that is not a radio tag, in units whose finest step is about 1. */
  public static TagSamples of(int tag, float[] sample) {
    TagSamples samples = new TagSamples(tag, sample.length);
    for (int axis = 0; axis < sample.length; axis++) {
      samples.put(axis, sample[axis]);
    }
    samples.size = 1;
    return samples;
  }

  void add(Read read, Layout layout, int millisIntoSecond) {
    if (size == millis.length) {
      values = Arrays.copyOf(values, 2 * values.length);
      millis = Arrays.copyOf(millis, 2 * size);
    }
    put(0, read.epc().axis(0, layout));
    put(1, read.epc().axis(1, layout));
    put(2, read.epc().axis(2, layout));
    millis[size++] = (short) millisIntoSecond;
    if (read.rssi() != Read.ABSENT) {
      rssiSum += read.rssi();
      rssiCount++;
    }
    if (read.antenna() != Read.ABSENT) {
      antennas[Math.floorMod(read.antenna() - 1, ANTENNA_GROUPS)]++;
    }
  }

  private void put(int axis, float value) {
    values[size * axes + axis] = value;
    sums[axis] += value;
  }

  /** Drops a sample that stands far from all the others while they agree, as no movement does. */
  void dropGlitches() {
    if (isCalm()) {
      return;
    }
    for (int axis = 0; axis < axes && size >= 3; axis++) {
      int low = 0;
      int high = 0;
      for (int i = 1; i < size; i++) {
        low = value(i, axis) < value(low, axis) ? i : low;
        high = value(i, axis) > value(high, axis) ? i : high;
      }
      float range = value(high, axis) - value(low, axis);
      if (range >= GLITCH) {
        if (rangeWithout(high, axis) < range / 3) {
          remove(high);
        } else if (rangeWithout(low, axis) < range / 3) {
          remove(low);
        }
      }
    }
  }

  /** Whether all samples are too near the first for a glitch, as in most seconds of a night. */
  private boolean isCalm() {
    for (int at = axes; at < size * axes; at += axes) {
      if (Math.abs(values[at] - values[0]) >= GLITCH / 2
          || Math.abs(values[at + 1] - values[1]) >= GLITCH / 2
          || Math.abs(values[at + 2] - values[2]) >= GLITCH / 2) {
        return false;
      }
    }
    return true;
  }

  private float rangeWithout(int left, int axis) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      if (i != left) {
        low = Math.min(low, value(i, axis));
        high = Math.max(high, value(i, axis));
      }
    }
    return high - low;
  }

  private void remove(int sample) {
    for (int axis = 0; axis < axes; axis++) {
      sums[axis] -= value(sample, axis);
    }
    size--;
    System.arraycopy(values, (sample + 1) * axes, values, sample * axes, (size - sample) * axes);
    System.arraycopy(millis, sample + 1, millis, sample, size - sample);
  }

  public int tag() {
    return tag;
  }

  public int axes() {
    return axes;
  }

  public int size() {
    return size;
  }

  public float value(int sample, int axis) {
    return values[sample * axes + axis];
  }

  /** When a sample came, in milliseconds from the start of the second. */
  public int millis(int sample) {
    return millis[sample];
  }

  public double mean(int axis) {
    return sums[axis] / size;
  }

  /** The root of the mean squared distance from a centre. */
  public double spread(int axis, double centre) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double distance = value(i, axis) - centre;
      sum += distance * distance;
    }
    return Math.sqrt(sum / size);
  }

  /** The mean signal in dBm, or 0 if the reader reports none. */
  public double rssi() {
    return rssiCount == 0 ? 0 : rssiSum / 100.0 / rssiCount;
  }

  /** How many reads came through the antennas of one group. */
  public int readsOn(int antennaGroup) {
    return antennas[antennaGroup];
  }
}
