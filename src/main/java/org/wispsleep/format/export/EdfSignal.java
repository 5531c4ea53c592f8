package org.wispsleep.format.export;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * How an EDF header describes one signal. Samples use all 16 bits.
 *
 * @param samples in each data record
 * @param least the physical value of the lowest sample, which stands for no data
 * @param steps samples to one physical unit
 */
record EdfSignal(
    String label, String transducer, String unit, int samples, int least, double steps) {
  static final short NO_DATA = Short.MIN_VALUE;

  /** The physical value of the highest sample. */
  BigDecimal most() {
    return BigDecimal.valueOf(least + 65_535 / steps)
        .round(MathContext.DECIMAL32)
        .stripTrailingZeros();
  }

  short encode(double value) {
    return (short)
        Math.min(Short.MAX_VALUE, NO_DATA + Math.max(1, Math.round((value - least) * steps)));
  }
}
