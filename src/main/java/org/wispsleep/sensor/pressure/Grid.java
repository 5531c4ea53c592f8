package org.wispsleep.sensor.pressure;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;

/** The shape of a mat. Rows run from head to foot, and a frame lists its cells row by row. */
record Grid(int rows, int columns) {
  private static final Pattern CELL = Pattern.compile("(?i)r([1-9]\\d{0,3})c([1-9]\\d{0,3})");

  Grid {
    if (rows < 1 || columns < 1) {
      throw new IllegalArgumentException("a grid needs rows and columns");
    }
  }

  /** The grid that a file's channels fill, in any order. */
  static Grid of(List<String> channels, String file) {
    List<Grid> cells = channels.stream().map(name -> reaching(name, file)).toList();
    Grid grid =
        new Grid(
            cells.stream().mapToInt(Grid::rows).max().orElse(1),
            cells.stream().mapToInt(Grid::columns).max().orElse(1));
    if (cells.size() != grid.cells() || cells.stream().distinct().count() != cells.size()) {
      throw UserException.invalid(
          file
              + " has "
              + cells.size()
              + " channels for a "
              + grid
              + " mat; give each cell one column, left empty if the cell is broken");
    }
    return grid;
  }

  static boolean isCell(String channel) {
    return CELL.matcher(channel.strip()).matches();
  }

  /** Where in a frame each channel belongs. */
  int[] places(List<String> channels, String file) {
    return channels.stream()
        .map(name -> reaching(name, file))
        .mapToInt(cell -> (cell.rows - 1) * columns + cell.columns - 1)
        .toArray();
  }

  int cells() {
    return rows * columns;
  }

  /** A frame averaged down to a grid that is no finer than this one. */
  float[] pool(double[] frame, Grid coarse) {
    double[] sums = new double[coarse.cells()];
    int[] counts = new int[sums.length];
    for (int cell = 0; cell < frame.length; cell++) {
      int row = cell / columns * coarse.rows / rows;
      int into = row * coarse.columns + cell % columns * coarse.columns / columns;
      sums[into] += frame[cell];
      counts[into]++;
    }
    float[] pooled = new float[sums.length];
    for (int cell = 0; cell < sums.length; cell++) {
      pooled[cell] = (float) (sums[cell] / counts[cell]);
    }
    return pooled;
  }

  @Override
  public String toString() {
    return rows + " x " + columns;
  }

  private static Grid reaching(String channel, String file) {
    Matcher cell = CELL.matcher(channel.strip());
    if (!cell.matches()) {
      throw UserException.invalid(
          file
              + " has a channel "
              + TextFiles.quote(channel)
              + "; name each cell of a pressure mat by its row and column: r1c1, r1c2 and so on");
    }
    return new Grid(Integer.parseInt(cell.group(1)), Integer.parseInt(cell.group(2)));
  }
}
