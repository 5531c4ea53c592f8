package org.wispsleep.simulator.mattress;

import java.util.SplittableRandom;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.Posture;

/** Follows a script forward in time, and tells what one tag feels before any sensor noise. */
final class Motion implements Feeling {
  /** Standard deviation in degrees of each part of a lie's departure from its posture. */
  private static final double LIE = 0.4;

  /** The share of that spread which an empty mattress keeps. */
  private static final double EMPTY_LIE = 0.3;

  /** The correlation between the lies before and after a fidget. */
  private static final double KEPT = 0.85;

  /** The share of a change of tilt that is still to come when the movement ends. */
  private static final double UNSETTLED = 0.2;

  private final Script script;
  private final long take;
  private final int tagIndex;
  private final int tagCount;
  private final Sag sag;
  private final Mount mount;
  private final double settling;

  /** Standard normal: sideways and weight (shared by all tags), inward, along, and radio. */
  private final double[] lie = new double[5];

  private Movement movement;
  private int begun;
  private int span;
  private Posture posture;
  private double[] before;
  private double[] after;
  private double strength;
  private double rhythm;
  private double pending;
  private double shake;

  Motion(long seed, int remounts, Script script, long take, int tagIndex, int tagCount) {
    this.script = script;
    this.take = take;
    this.tagIndex = tagIndex;
    this.tagCount = tagCount;
    sag = new Sag(seed, tagIndex);
    mount = new Mount(seed, tagIndex, remounts);
    settling = Dice.of("settling", seed).nextDouble(3_000, 10_000);
    movement = new Movement(script.start(), script.start(), 0);
    posture = script.postures().get(0).posture();
    after = lieDown(0);
    before = after;
  }

  @Override
  public void advanceTo(long time) {
    while (begun < script.movements().size() && script.movements().get(begun).start() <= time) {
      begin(script.movements().get(begun++));
    }
    if (time >= movement.end()) {
      double lives = (time - movement.end()) / settling;
      pending = lives > 10 ? 0 : UNSETTLED * StrictMath.exp(-lives);
      shake = 0;
      return;
    }
    double elapsed = (double) (time - movement.start());
    double done = elapsed / (movement.end() - movement.start());
    pending = 1 - (1 - UNSETTLED) * done * done * (3 - 2 * done);
    double ramp = Math.min(1, Math.min(elapsed, (double) (movement.end() - time)) / 400);
    shake = strength * ramp * (0.7 + 0.3 * StrictMath.sin(elapsed / rhythm));
  }

  @Override
  public double counts(int axis) {
    return after[axis] + pending * (before[axis] - after[axis]);
  }

  @Override
  public double shake() {
    return shake;
  }

  @Override
  public Posture posture() {
    return posture;
  }

  @Override
  public double shade() {
    return lie[4] * spread();
  }

  private void begin(Movement next) {
    advanceSpan(next.end());
    Posture reached = script.postures().get(span).posture();
    double kept = reached == posture ? KEPT : 0;
    movement = next;
    posture = reached;
    before = after;
    after = lieDown(kept);
    SplittableRandom body = Dice.of("limb", take, begun);
    boolean nearest = body.nextInt(tagCount) == tagIndex;
    rhythm = body.nextDouble(250, 600);
    double share = nearest ? 1 : Dice.of("share", take, begun, tagIndex).nextDouble(0.3, 0.9);
    strength = share * (6 + 34 * next.level());
  }

  private void advanceSpan(long time) {
    while (span + 1 < script.postures().size() && script.postures().get(span).end() <= time) {
      span++;
    }
  }

  private double[] lieDown(double kept) {
    SplittableRandom shared = Dice.of("body", take, begun);
    SplittableRandom own = Dice.of("lie", take, begun, tagIndex);
    for (int part = 0; part < lie.length; part++) {
      double fresh = (part < 2 ? shared : own).nextGaussian();
      lie[part] = kept * lie[part] + Math.sqrt(1 - kept * kept) * fresh;
    }
    double degrees = LIE * spread();
    return mount.counts(
        sag.inward(posture) + degrees * (sag.side() * lie[0] + lie[1] / 2 + lie[2]),
        sag.along(posture) + degrees * lie[3]);
  }

  private double spread() {
    return posture == Posture.EMPTY ? EMPTY_LIE : 1;
  }
}
