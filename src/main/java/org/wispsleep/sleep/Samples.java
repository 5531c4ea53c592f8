package org.wispsleep.sleep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The features of scored epochs, and whether each was wake. */
@SuppressWarnings("ArrayRecordComponent")
record Samples(double[][] rows, boolean[] awake) {
  static final long SEED = 2017;

  int size() {
    return rows.length;
  }

  /** The rows of one class. */
  double[][] of(boolean wake) {
    return where(i -> awake[i] == wake).rows;
  }

  boolean hasBothClasses() {
    return IntStream.range(0, size()).anyMatch(i -> awake[i] != awake[0]);
  }

  Samples where(IntPredicate test) {
    return at(IntStream.range(0, size()).filter(test).toArray());
  }

  /** Equally many of each class, drawn at random but the same each time. */
  Samples balanced(int mostOfAClass) {
    List<Integer> wake = new ArrayList<>();
    List<Integer> sleep = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      (awake[i] ? wake : sleep).add(i);
    }
    Random random = new Random(SEED);
    Collections.shuffle(wake, random);
    Collections.shuffle(sleep, random);
    int each = Math.min(mostOfAClass, Math.min(wake.size(), sleep.size()));
    return at(
        IntStream.range(0, 2 * each).map(i -> (i % 2 == 0 ? wake : sleep).get(i / 2)).toArray());
  }

  private Samples at(int[] places) {
    boolean[] classes = new boolean[places.length];
    for (int i = 0; i < places.length; i++) {
      classes[i] = awake[places[i]];
    }
    return new Samples(
        Arrays.stream(places).mapToObj(i -> rows[i]).toArray(double[][]::new), classes);
  }
}
