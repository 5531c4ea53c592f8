package org.wispsleep.breathing;

import java.util.Arrays;

/** The latest frames of some channels, by their number, and which of them cannot be used. */
final class RecentFrames {
  private static final double MOST_MISSING = 0.6;

  private final double[][] channels;
  private final boolean[] blocked;
  private final int longestGap;
  private int count;
  private int gap;

  /**
   * Starts empty.
   *
   * @param longestGap the most frames in a row without any value to draw a line across
   */
  RecentFrames(int channels, int capacity, int longestGap) {
    this.channels = new double[channels][capacity];
    this.blocked = new boolean[capacity];
    this.longestGap = longestGap;
  }

  /** How many frames have ever been added. */
  int count() {
    return count;
  }

  void add(double[] frame) {
    int place = count++ % blocked.length;
    boolean empty = true;
    for (int c = 0; c < channels.length; c++) {
      channels[c][place] = frame[c];
      empty &= Double.isNaN(frame[c]);
    }
    gap = empty ? gap + 1 : 0;
    blocked[place] = false;
    if (gap > longestGap) {
      block(count - longestGap - 1, count);
    }
  }

  /** Counts frames of a gap that is already too long, and gives up all that are held. */
  void skip(int frames) {
    count += frames;
    Arrays.fill(blocked, true);
  }

  /** Marks the frames in a range as unusable, as far as they are held. */
  void block(long from, long to) {
    for (long i = Math.max(from, Math.max(0, count - blocked.length)); i < to && i < count; i++) {
      blocked[(int) (i % blocked.length)] = true;
    }
  }

  boolean usable(int index) {
    return index >= 0 && index < count && !blocked[index % blocked.length];
  }

  /** Each channel over a range, without gaps or trend. One that is mostly missing is all 0. */
  double[][] window(int from, int to) {
    double[][] window = new double[channels.length][to - from];
    int place = from % blocked.length;
    int untilWrap = Math.min(to - from, blocked.length - place);
    for (int c = 0; c < channels.length; c++) {
      System.arraycopy(channels[c], place, window[c], 0, untilWrap);
      System.arraycopy(channels[c], 0, window[c], untilWrap, to - from - untilWrap);
      if (Series.bridge(window[c], to - from) > MOST_MISSING * (to - from)) {
        Arrays.fill(window[c], 0);
      }
      Series.detrend(window[c]);
    }
    return window;
  }
}
