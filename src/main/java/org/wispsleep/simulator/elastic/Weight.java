package org.wispsleep.simulator.elastic;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Weight that rests on a mattress, as masses at points. */
public record Weight(List<Point> points) {
  public static final Weight NONE = new Weight(List.of());

  /** A stir moves what lies this near a limb, but no more than this share of the body. */
  private static final double LIMB_REACH = 15;

  private static final double LIMB_SHARE = 0.04;

  /** One mass. */
  public record Point(double x, double y, double kg) {}

  public Weight {
    points = List.copyOf(points);
  }

  /** A mass spread evenly over an ellipse, whose sizes are from its middle to its rim. */
  public static Weight oval(double x, double y, double across, double along, double kg) {
    List<Point> points = new ArrayList<>(List.of(new Point(x, y, kg / 9)));
    for (int part = 0; part < 8; part++) {
      double angle = part * Math.PI / 4;
      points.add(
          new Point(
              x + 0.75 * across * StrictMath.cos(angle),
              y + 0.75 * along * StrictMath.sin(angle),
              kg / 9));
    }
    return new Weight(points);
  }

  /**
   * A pressure map in the middle of the bed, in any unit.
   *
   * @param cells rows from the head to the feet, each from the sleeper's left to right
   * @param pitch the distance between two cells
   */
  public static Weight ofMap(double[][] cells, double pitch) {
    List<Point> points = new ArrayList<>();
    for (int row = 0; row < cells.length; row++) {
      for (int column = 0; column < cells[row].length; column++) {
        if (cells[row][column] > 0) {
          double x = pitch * ((cells[row].length - 1) / 2.0 - column);
          points.add(new Point(x, pitch * ((cells.length - 1) / 2.0 - row), cells[row][column]));
        }
      }
    }
    return new Weight(points);
  }

  public double kg() {
    return points.stream().mapToDouble(Point::kg).sum();
  }

  /** The centre of mass, with all the mass. */
  public Point centre() {
    double kg = kg();
    return new Point(
        points.stream().mapToDouble(point -> point.x * point.kg).sum() / kg,
        points.stream().mapToDouble(point -> point.y * point.kg).sum() / kg,
        kg);
  }

  public Weight weighing(double kg) {
    double factor = kg / kg();
    return map(point -> new Point(point.x, point.y, factor * point.kg));
  }

  public Weight moved(double x, double y) {
    return map(point -> new Point(point.x + x, point.y + y, point.kg));
  }

  /** Turned about the middle of the bed. */
  public Weight turned(double degrees) {
    double cos = StrictMath.cos(Math.toRadians(degrees));
    double sin = StrictMath.sin(Math.toRadians(degrees));
    return map(
        point -> new Point(cos * point.x - sin * point.y, sin * point.x + cos * point.y, point.kg));
  }

  /** With left and right swapped. */
  public Weight mirrored() {
    return map(point -> new Point(-point.x, point.y, point.kg));
  }

  public Weight plus(Weight other) {
    return new Weight(Stream.concat(points.stream(), other.points.stream()).toList());
  }

  /** The same body after a stir: a limb has moved by some centimetres, and the rest by a few mm. */
  public Weight stirred(SplittableRandom random) {
    if (points.isEmpty()) {
      return this;
    }
    Point limb = points.get(random.nextInt(points.size()));
    Predicate<Point> near =
        point -> StrictMath.hypot(point.x - limb.x, point.y - limb.y) < LIMB_REACH;
    double share =
        Math.min(1, LIMB_SHARE * kg() / points.stream().filter(near).mapToDouble(Point::kg).sum());
    double x = 5 * random.nextGaussian();
    double y = 5 * random.nextGaussian();
    List<Point> after = new ArrayList<>();
    for (Point point : points) {
      double moving = near.test(point) ? share * point.kg : 0;
      after.add(new Point(point.x, point.y, point.kg - moving));
      after.add(new Point(point.x + x, point.y + y, moving));
    }
    after.removeIf(point -> point.kg <= 0);
    return new Weight(after).moved(0.3 * random.nextGaussian(), 0.3 * random.nextGaussian());
  }

  private Weight map(UnaryOperator<Point> change) {
    return new Weight(points.stream().map(change).toList());
  }
}
