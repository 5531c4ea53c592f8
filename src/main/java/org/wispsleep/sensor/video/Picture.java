package org.wispsleep.sensor.video;

/** One frame, as brightness from 0 to 255. */
final class Picture {
  static final int SMALLEST = 8;
  private static final int MOST_CELLS_ACROSS = 80;

  private final int width;
  private final int height;
  private final int side;
  private final int columns;
  private final int rows;
  private final float[] cells;

  /** A black picture. It keeps only the means of square cells, which have less noise. */
  Picture(int width, int height) {
    this.width = width;
    this.height = height;
    int wanted = (Math.max(width, height) + MOST_CELLS_ACROSS - 1) / MOST_CELLS_ACROSS;
    side = Math.min(Math.max(2, wanted), Math.min(width, height));
    columns = width / side;
    rows = height / side;
    cells = new float[columns * rows];
  }

  /** Gives a pixel its brightness, once. */
  void set(int x, int y, float brightness) {
    int column = x / side;
    int row = y / side;
    if (column < columns && row < rows) {
      cells[row * columns + column] += brightness / (side * side);
    }
  }

  float[] cells() {
    return cells;
  }

  boolean sameSize(Picture other) {
    return width == other.width && height == other.height;
  }
}
