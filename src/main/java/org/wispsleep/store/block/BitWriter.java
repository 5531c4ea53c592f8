package org.wispsleep.store.block;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes bits, lowest first. */
final class BitWriter implements Coder {
  private ByteBuffer out = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
  private long pending;
  private int held;

  @Override
  public long bits(long value, int width) {
    pending |= value << held;
    held += width;
    if (held >= 32) {
      if (out.remaining() < 8) {
        out = ByteBuffer.allocate(2 * out.capacity()).order(out.order()).put(out.flip());
      }
      out.putInt((int) pending);
      pending >>>= 32;
      held -= 32;
    }
    return value;
  }

  @Override
  public long rice(long value, int lowBits) {
    long high = value >>> lowBits;
    if (high < 0 || high >= ESCAPE) {
      bits(0, ESCAPE);
      return whole(value);
    }
    bits(1L << high, (int) high + 1);
    bits(value & ((1L << lowBits) - 1), lowBits);
    return value;
  }

  /** The bits so far, padded to a whole byte, and then some spare bytes. */
  byte[] finish(int spare) {
    out.putInt(out.position(), (int) pending);
    return Arrays.copyOf(out.array(), out.position() + (held + 7) / 8 + spare);
  }
}
