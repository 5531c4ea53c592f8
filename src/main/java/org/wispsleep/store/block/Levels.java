package org.wispsleep.store.block;

/** Codes noisy values against a running mean, kept for each of several sources. */
final class Levels {
  private final Rice rice;
  private final long[] sixteenths;
  private final boolean[] known;
  private final Coder coder;
  private long lastFirst;

  Levels(Coder coder, int sources) {
    this.coder = coder;
    rice = new Rice(coder, 4);
    sixteenths = new long[sources];
    known = new boolean[sources];
  }

  long code(int source, long value) {
    if (!known[source]) {
      known[source] = true;
      lastFirst += new Rice(coder, 64).signed(value - lastFirst);
      sixteenths[source] = lastFirst << 4;
      return lastFirst;
    }
    long expected = (sixteenths[source] + 8) >> 4;
    long coded = expected + rice.signed(value - expected);
    sixteenths[source] += ((coded << 4) - sixteenths[source] + 2) >> 2;
    return coded;
  }
}
