package org.wispsleep.sleep;

import java.util.Arrays;

/** One measure's value in each epoch. A long run of one value, as in a gap, is held only once. */
final class EpochColumn {
  private static final int PAGE = 256;

  private final int size;

  /** A page whose values are all the same has only one. */
  private final double[][] pages;

  /** Takes a copy of some values. */
  EpochColumn(double[] values) {
    size = values.length;
    pages = new double[(size + PAGE - 1) / PAGE][];
    for (int page = 0; page < pages.length; page++) {
      int from = page * PAGE;
      int to = Math.min(size, from + PAGE);
      boolean same = Arrays.equals(values, from, to - 1, values, from + 1, to);
      pages[page] = Arrays.copyOfRange(values, from, same ? from + 1 : to);
    }
  }

  int size() {
    return size;
  }

  /** A copy of the values from one epoch until another. */
  double[] values(int from, int to) {
    double[] values = new double[to - from];
    for (int i = from; i < to; i++) {
      double[] page = pages[i / PAGE];
      values[i - from] = page[page.length == 1 ? 0 : i % PAGE];
    }
    return values;
  }
}
