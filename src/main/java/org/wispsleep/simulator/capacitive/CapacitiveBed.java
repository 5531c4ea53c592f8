package org.wispsleep.simulator.capacitive;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A simulated bed with eight electrodes in two rows under the mattress. The body is a set of small
 * conducting plates, each of which adds its area times depth over distance cubed to an electrode.
 * No strength is set for any action: it follows from what moves, and how far.
 */
public final class CapacitiveBed {
  public static final int CHANNELS = 8;
  public static final int RATE = 10;

  /** In metres, as are all lengths: x runs across the bed, y from head to foot, and z up. */
  private static final double MATTRESS = 0.15;

  private static final double[] ELECTRODE_Y = {0.2, 0.6, 1.0, 1.6};
  private static final double ELECTRODE_X = 0.22;
  private static final double NOISE = 0.001;

  /** What the person does, in three seconds. Limbs and head go there and back. */
  public enum Action {
    LIE_DOWN,
    STAND_UP,
    TURN,
    SLIDE_LEG,
    SLIDE_ARM,
    LIFT_LEG,
    LIFT_ARM,
    TURN_HEAD
  }

  private enum Part {
    HEAD,
    TRUNK,
    ARM,
    LEG
  }

  /** A plate, with its area in square metres and its distance from the joint that moves it. */
  private record Plate(Part part, double x, double y, double area, double lever) {}

  private static final List<Plate> BODY = body();

  private final Random random;
  private final List<double[]> frames = new ArrayList<>();
  private double away = 1;
  private double roll;

  /** An empty bed. */
  public CapacitiveBed(long seed) {
    random = new Random(seed);
  }

  public CapacitiveBed rest(int seconds) {
    for (int i = 0; i < seconds * RATE; i++) {
      sample(Action.TURN, 0);
    }
    return this;
  }

  /** A turn goes from the back to the side, or back again. */
  public CapacitiveBed perform(Action action) {
    int steps = 3 * RATE;
    double rollFrom = roll;
    for (int i = 1; i <= steps; i++) {
      double done = (1 - Math.cos(Math.PI * i / steps)) / 2;
      switch (action) {
        case LIE_DOWN -> away = 1 - done;
        case STAND_UP -> away = done;
        case TURN -> roll = rollFrom + done * (Math.PI / 2 - 2 * rollFrom);
        default -> {}
      }
      sample(action, Math.pow(Math.sin(Math.PI * i / steps), 2));
    }
    return this;
  }

  /** A spell in which the power supply swamps every channel. */
  public CapacitiveBed interfere(int seconds) {
    for (int i = 0; i < seconds * RATE; i++) {
      frames.add(random.doubles(CHANNELS, 0, 20).toArray());
    }
    return this;
  }

  /** Everything so far, at {@link #RATE} frames a second. */
  public List<double[]> frames() {
    return List.copyOf(frames);
  }

  private void sample(Action action, double reach) {
    double[] frame = new double[CHANNELS];
    for (Plate plate : BODY) {
      double[] at = place(plate, action, plate.x >= 0 ? reach : 0);
      for (int i = 0; i < CHANNELS; i++) {
        double across = at[0] - (i % 2 == 0 ? ELECTRODE_X : -ELECTRODE_X);
        double along = at[1] - ELECTRODE_Y[i / 2];
        double depth = MATTRESS + at[2];
        double squared = across * across + along * along + depth * depth;
        frame[i] += plate.area * depth / (squared * Math.sqrt(squared));
      }
    }
    for (int i = 0; i < CHANNELS; i++) {
      frame[i] += NOISE * random.nextGaussian();
    }
    frames.add(frame);
  }

  /** A limb swings 30 degrees about its joint, and the body rolls about its edge. */
  private double[] place(Plate plate, Action action, double reach) {
    double swing = plate.lever * Math.sin(reach * Math.PI / 6);
    boolean slides =
        switch (plate.part) {
          case HEAD -> action == Action.TURN_HEAD;
          case ARM -> action == Action.SLIDE_ARM;
          case LEG -> action == Action.SLIDE_LEG;
          case TRUNK -> false;
        };
    boolean lifts =
        (plate.part == Part.ARM && action == Action.LIFT_ARM)
            || (plate.part == Part.LEG && action == Action.LIFT_LEG);
    double fromEdge = 0.25 - plate.x - (slides ? swing : 0);
    return new double[] {
      0.25 - fromEdge * Math.cos(roll) + away,
      plate.y,
      fromEdge * Math.sin(roll) + (lifts ? swing : 0) + 0.5 * away
    };
  }

  private static List<Plate> body() {
    List<Plate> plates = new ArrayList<>(List.of(new Plate(Part.HEAD, 0, 0.2, 0.03, 0.1)));
    for (int side = -1; side <= 1; side += 2) {
      for (int i = 0; i < 4; i++) {
        plates.add(new Plate(Part.TRUNK, side * 0.09, 0.45 + 0.15 * i, 0.027, 0));
        plates.add(new Plate(Part.ARM, side * 0.23, 0.48 + 0.16 * i, 0.01, 0.08 + 0.16 * i));
        plates.add(new Plate(Part.LEG, side * 0.09, 1.1 + 0.21 * i, 0.025, 0.1 + 0.21 * i));
      }
    }
    return plates;
  }
}
