package org.wispsleep.simulator.mattress;

import java.util.SplittableRandom;

/** Independent streams of chance, so that drawing more for one purpose never shifts another. */
final class Dice {
  private Dice() {}

  /** The stream for a purpose and the numbers that tell its instances apart. */
  static SplittableRandom of(String purpose, long... keys) {
    long state = purpose.hashCode();
    for (long key : keys) {
      state = new SplittableRandom(state).nextLong() + key;
    }
    return new SplittableRandom(new SplittableRandom(state).nextLong());
  }
}
