package org.wispsleep.store.block;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Reads what a {@link BitWriter} wrote, and never past its end. */
final class BitReader implements Coder {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] bytes;
  private final long end;
  private long position;

  BitReader(byte[] block, int length) {
    bytes = Arrays.copyOf(block, length + Long.BYTES);
    end = 8L * length;
  }

  @Override
  public long bits(long ignored, int width) {
    long value = peek() & ((1L << width) - 1);
    skip(width);
    return value;
  }

  @Override
  public long rice(long ignored, int lowBits) {
    long window = peek();
    int high = Long.numberOfTrailingZeros(window);
    if (high >= ESCAPE) {
      skip(ESCAPE);
      return whole(0);
    }
    skip(high + 1 + lowBits);
    return (long) high << lowBits | ((window >>> (high + 1)) & ((1L << lowBits) - 1));
  }

  /** At least the next 57 bits. */
  private long peek() {
    return (long) LONGS.get(bytes, (int) (position >>> 3)) >>> (position & 7);
  }

  private void skip(int width) {
    position += width;
    if (position > end) {
      throw Coder.damaged("it ends too soon");
    }
  }
}
