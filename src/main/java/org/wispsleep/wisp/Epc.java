package org.wispsleep.wisp;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A 96-bit EPC. A WISP's EPC changes with every sample, so a tag is known by its {@link #serial}.
 *
 * @param high bytes 0 to 7, big-endian
 * @param low bytes 8 to 11
 */
public record Epc(long high, int low) {
  private static final HexFormat HEX = HexFormat.of();

  /** Parses exactly 24 hexadecimal digits. */
  public static Epc parse(String hex) {
    if (hex.length() != 24) {
      throw new IllegalArgumentException("an EPC has 24 hexadecimal digits, not \"" + hex + "\"");
    }
    return new Epc(HexFormat.fromHexDigitsToLong(hex, 0, 16), HexFormat.fromHexDigits(hex, 16, 24));
  }

  /** The EPC that a WISP 4.1 in its quick mode sends for a sample of 10-bit counts. */
  public static Epc wisp41(int serial, int x, int y, int z, int counter) {
    return of(0x0B, x, y, z, counter, 0x41, serial);
  }

  /** Joins an EPC from its fields in wire order: a byte, four words, a byte and a word. */
  public static Epc of(
      int sensor, int first, int second, int third, int counter, int hardware, int serial) {
    long high =
        (sensor & 0xFFL) << 56
            | (first & 0xFFFFL) << 40
            | (second & 0xFFFFL) << 24
            | (third & 0xFFFFL) << 8
            | (counter >> 8 & 0xFF);
    return new Epc(high, counter << 24 | (hardware & 0xFF) << 16 | (serial & 0xFFFF));
  }

  /** Byte 0, which names the sensor that was sampled. */
  public int sensor() {
    return (int) (high >>> 56);
  }

  /** One of the three signed words in bytes 1 to 6. */
  public int word(int index) {
    return (short) (high >>> (40 - 16 * index));
  }

  /** Bytes 7 and 8, which some firmware counts up with each sample. */
  public int counter() {
    return (int) (high & 0xFF) << 8 | low >>> 24;
  }

  /** Byte 9, which names the hardware. */
  public int hardware() {
    return low >>> 16 & 0xFF;
  }

  /** Bytes 10 and 11. */
  public int serial() {
    return low & 0xFFFF;
  }

  /** How this EPC carries acceleration, or null if it carries none. */
  public @Nullable Layout layout() {
    Layout layout = Layout.of(sensor(), hardware());
    return layout != null && layout.holds(word(0), word(1), word(2)) ? layout : null;
  }

  /** Whether this is an acceleration sample, and not another sensor's or another kind of tag. */
  public boolean isAcceleration() {
    return layout() != null;
  }

  /** Acceleration in the tag's own counts, on axis 0 (X), 1 (Y) or 2 (Z). */
  public int axis(int axis) {
    Layout layout = Layout.of(sensor(), hardware());
    return layout == null ? word(axis) : axis(axis, layout);
  }

  /** The same, for a caller that has already found the layout. */
  int axis(int axis, Layout layout) {
    return layout.isDigitalWisp() ? word(axis == 2 ? 2 : 1 - axis) - 128 : word(axis);
  }

  /** 24 lower-case hexadecimal digits. */
  @Override
  public String toString() {
    return HEX.toHexDigits(high) + HEX.toHexDigits(low);
  }
}
