package org.wispsleep.wisp;

import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;

/**
 * The ways in which tag firmware writes acceleration into an EPC. Byte 0 (the sensor) and byte 9
 * (the hardware) together choose the layout; bytes 1 to 6 hold three big-endian words.
 */
public enum Layout {
  WISP_4_1_QUICK("WISP 4.1", 0, 1023),
  WISP_4_1_FULL("WISP 4.1", 0, 1023),
  WISP_5("WISP 5", 0, 255),
  WISP_6("WISP 6", 0, 255),
  MOO_ANALOG("Moo", 0, 4095),
  MOO_ADXL362("Moo", -2048, 2047);

  private final String hardware;
  private final int least;
  private final int most;

  Layout(String hardware, int least, int most) {
    this.hardware = hardware;
    this.least = least;
    this.most = most;
  }

  /** The tag's name as its makers write it. */
  public String hardware() {
    return hardware;
  }

  /** The usual counts for one g. A tag's own may differ by a tenth. */
  @Internal
  public double countsPerG() {
    return switch (this) {
      case WISP_4_1_QUICK, WISP_4_1_FULL -> 96;
      case WISP_5, WISP_6 -> 64;
      case MOO_ANALOG -> 384;
      case MOO_ADXL362 -> 500;
    };
  }

  static @Nullable Layout of(int sensor, int hardware) {
    return switch (sensor << 8 | hardware) {
      case 0x0B41 -> WISP_4_1_QUICK;
      case 0x0D41 -> WISP_4_1_FULL;
      case 0x0B51 -> WISP_5;
      case 0x0C60 -> WISP_6;
      case 0x0B11, 0x0B12, 0x0B13 -> MOO_ANALOG;
      case 0x1211, 0x1212, 0x1213 -> MOO_ADXL362;
      default -> null;
    };
  }

  /** Whether the three words are a sample: in range, and not a blank WISP 5 or 6 payload. */
  boolean holds(int first, int second, int third) {
    boolean blank = isDigitalWisp() && (first | second | third) == 0;
    return !blank
        && Math.min(first, Math.min(second, third)) >= least
        && Math.max(first, Math.max(second, third)) <= most;
  }

  /** WISP 5 and 6 send Y before X, and add 128 to each axis. */
  boolean isDigitalWisp() {
    return this == WISP_5 || this == WISP_6;
  }
}
