package org.wispsleep.store.block;

/** A Rice code whose width follows the size of the last 16 or so numbers. */
final class Rice {
  private static final long LARGEST = 1L << 32;

  private final Coder coder;
  private long sixteenMeans;

  Rice(Coder coder, int expected) {
    this.coder = coder;
    sixteenMeans = 16L * expected;
  }

  long unsigned(long value) {
    long coded = coder.rice(value, 63 - Long.numberOfLeadingZeros(sixteenMeans >> 4 | 1));
    // One glitch may raise the mean by only a half.
    long most = Math.min(LARGEST, sixteenMeans / 2 + 16);
    sixteenMeans += (coded < 0 ? most : Math.min(coded, most)) - (sixteenMeans >> 4);
    return coded;
  }

  /** Codes 0, -1, 1, -2 and so on as 0, 1, 2, 3. */
  long signed(long value) {
    long folded = unsigned(value << 1 ^ value >> 63);
    return folded >>> 1 ^ -(folded & 1);
  }
}
