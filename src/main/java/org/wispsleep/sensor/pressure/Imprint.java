package org.wispsleep.sensor.pressure;

import java.util.Arrays;

/**
 * The shape that a body leaves on the mat, whatever it weighs: each cell's share of the load, once
 * where it lies and once moved sideways to put the centre of pressure in the middle. Square roots
 * let an arm count beside a hip.
 */
final class Imprint {
  private Imprint() {}

  /**
   * Describes a frame by two values a cell.
   *
   * @param loads what each cell bears, none negative
   */
  static double[] of(double[] loads, int columns) {
    double[] imprint = new double[2 * loads.length];
    double total = Arrays.stream(loads).sum();
    if (total <= 0) {
      return imprint;
    }
    double shift = -(columns - 1) / 2.0;
    for (int cell = 0; cell < loads.length; cell++) {
      shift += (cell % columns) * loads[cell] / total;
    }
    int whole = (int) Math.floor(shift);
    double part = shift - whole;
    double mean = total / loads.length;
    for (int cell = 0; cell < loads.length; cell++) {
      double centred =
          (1 - part) * beside(loads, columns, cell, whole)
              + part * beside(loads, columns, cell, whole + 1);
      imprint[cell] = Math.sqrt(loads[cell] / mean);
      imprint[loads.length + cell] = Math.sqrt(centred / mean);
    }
    return imprint;
  }

  private static double beside(double[] loads, int columns, int cell, int steps) {
    int column = cell % columns + steps;
    return column < 0 || column >= columns ? 0 : loads[cell + steps];
  }
}
