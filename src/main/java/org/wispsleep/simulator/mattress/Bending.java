package org.wispsleep.simulator.mattress;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wispsleep.simulator.elastic.Slope;
import org.wispsleep.timeline.Posture;

/** Follows a scene forward in time, and tells what one tag on an elastic mattress feels. */
final class Bending implements Feeling {
  /** The head of the bed hinges this many centimetres from the middle. */
  private static final double HINGE = 25;

  /** The shares of a change that are still to come when a movement ends: soon, and by creep. */
  private static final double UNSETTLED = 0.15;

  private static final double CREEP = 0.05;
  private static final double CREEP_TIME = 600_000;

  private final BedScene scene;
  private final BendingMattress.Site site;
  private final List<BedScene.Failure> failures;
  private final SplittableRandom random;
  private final Slope dent;
  private final LongToDoubleFunction dentShare;
  private BedScene.Step step;
  private int begun = 1;
  private Slope target;
  private Slope change = Slope.LEVEL;
  private double lastBackrest;
  private double strength;
  private double rhythm = 1;
  private double shade;
  private double shake;
  private double[] counts;
  private BedScene.@Nullable Fault fault;

  Bending(
      BedScene scene,
      BendingMattress.Site site,
      Slope dent,
      LongToDoubleFunction dentShare,
      SplittableRandom random) {
    this.scene = scene;
    this.site = site;
    this.dent = dent;
    this.dentShare = dentShare;
    this.random = random;
    this.failures =
        scene.failures().stream().filter(failure -> failure.tag() == site.tag()).toList();
    this.step = scene.steps().get(0);
    this.target = slopeAfter(step);
    this.counts = site.chip().counts(target, 0, false);
  }

  @Override
  public void advanceTo(long time) {
    while (begun < scene.steps().size() && scene.steps().get(begun).start() <= time) {
      begin(scene.steps().get(begun++));
    }
    fault = null;
    for (BedScene.Failure failure : failures) {
      fault = failure.contains(time) ? failure.fault() : fault;
    }
    double elapsed = (double) (time - step.start());
    double ramp = Math.max(0, Math.min(1, Math.min(elapsed, (double) (step.end() - time)) / 400));
    shake = ramp == 0 ? 0 : strength * ramp * (0.7 + 0.3 * StrictMath.sin(elapsed / rhythm));
    if (fault != BedScene.Fault.FROZEN) {
      double done = time >= step.end() ? 1 : elapsed / (double) step.millis();
      double raised = site.y() > HINGE ? lastBackrest + done * (step.backrest() - lastBackrest) : 0;
      counts = site.chip().counts(slopeAt(time), raised, fault == BedScene.Fault.LOOSE);
    }
  }

  @Override
  public double counts(int axis) {
    if (fault == BedScene.Fault.FULL_SCALE) {
      return 1023;
    }
    return fault == BedScene.Fault.ALL_ZERO ? 0 : counts[axis];
  }

  @Override
  public double noise() {
    if (fault == BedScene.Fault.NOISY) {
      return 25;
    }
    return isStuck() ? 0 : Feeling.super.noise();
  }

  @Override
  public double shake() {
    return isStuck() ? 0 : shake;
  }

  @Override
  public Posture posture() {
    return step.posture();
  }

  @Override
  public double shade() {
    return shade;
  }

  private boolean isStuck() {
    return fault == BedScene.Fault.FULL_SCALE
        || fault == BedScene.Fault.ALL_ZERO
        || fault == BedScene.Fault.FROZEN;
  }

  private void begin(BedScene.Step next) {
    Slope from = slopeAt(next.start());
    lastBackrest = step.backrest();
    step = next;
    target = slopeAfter(next);
    change = target.minus(from);
    strength = next.level() == 0 ? 0 : random.nextDouble(0.3, 1) * (6 + 34 * next.level());
    rhythm = random.nextDouble(250, 600);
    shade = next.cause() == BedScene.Cause.POSTURE ? random.nextGaussian() : shade;
  }

  /** A body fills the dent that it has left, so that shows only while the bed is empty. */
  private Slope slopeAfter(BedScene.Step after) {
    Slope slope = site.surface().slope(site.x(), site.y(), after.weight());
    return after.posture().isLying()
        ? slope
        : slope.plus(dent.times(dentShare.applyAsDouble(after.end())));
  }

  private Slope slopeAt(long time) {
    double pending;
    if (time < step.end()) {
      double done = (double) (time - step.start()) / (double) step.millis();
      pending = 1 - (1 - UNSETTLED - CREEP) * done * done * (3 - 2 * done);
    } else {
      double since = (double) (time - step.end());
      pending =
          UNSETTLED * StrictMath.exp(-since / site.settling())
              + CREEP * StrictMath.exp(-since / CREEP_TIME);
    }
    double grown =
        step.posture().isLying()
            ? 0
            : dentShare.applyAsDouble(time) - dentShare.applyAsDouble(step.end());
    return target.minus(change.times(pending)).plus(dent.times(grown));
  }
}
