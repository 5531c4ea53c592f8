package org.wispsleep.store.block;

import org.wispsleep.error.UserException;

/**
 * One direction of a bit stream. A writer stores the value given and returns it; a reader ignores
 * it and returns the value stored. So one description of the format serves both, and they agree.
 */
sealed interface Coder permits BitWriter, BitReader {
  /** A run of so many zeros starts a number that is written in full. */
  int ESCAPE = 12;

  /** Codes a number of 0 to 32 bits. */
  long bits(long value, int width);

  /** Codes an unsigned number as a Rice code with 0 to 32 low bits. */
  long rice(long value, int lowBits);

  /** Codes any number: 7 bits of width, then that many bits. */
  default long whole(long value) {
    int width = (int) bits(64 - Long.numberOfLeadingZeros(value), 7);
    if (width > 64) {
      throw damaged("it holds a number of " + width + " bits");
    }
    long low = bits(value & 0xFFFFFFFFL, Math.min(width, 32));
    return low | bits(value >>> 32, Math.max(width - 32, 0)) << 32;
  }

  /** Codes a yes or no. */
  default boolean flag(boolean value) {
    return bits(value ? 1 : 0, 1) == 1;
  }

  /** The error for a block that cannot be what was written. */
  static UserException damaged(String sign) {
    return UserException.invalid(
        "a stored block of reads is damaged (" + sign + "); restore the store from a backup");
  }
}
