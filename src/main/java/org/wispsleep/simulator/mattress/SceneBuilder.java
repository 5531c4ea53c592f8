package org.wispsleep.simulator.mattress;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.wispsleep.Internal;
import org.wispsleep.simulator.elastic.Sleeper;
import org.wispsleep.simulator.elastic.Weight;
import org.wispsleep.simulator.mattress.BedScene.Cause;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;

/**
 * Writes a {@link BedScene} step by step. The seed chooses each movement's length, and each lie.
 */
@Internal
public final class SceneBuilder {
  /** The head of a care bed rises by a degree in so many milliseconds. */
  private static final long MOTOR = 500;

  private final long seed;
  private final long start;
  private final Sleeper sleeper;
  private final SplittableRandom random;
  private final List<BedScene.Step> steps = new ArrayList<>();
  private final List<BedScene.Failure> failures = new ArrayList<>();
  private final List<Interval> outages = new ArrayList<>();
  private Posture posture;
  private Weight lie;
  private Weight body;
  private Weight things = Weight.NONE;
  private double backrest;
  private long now;

  SceneBuilder(long seed, long start, Sleeper sleeper, Posture first) {
    this.seed = seed;
    this.start = start;
    this.sleeper = sleeper;
    this.random = Dice.of("scene", seed);
    this.now = start;
    this.posture = first;
    this.lie = sleeper.lie(first, random);
    this.body = lie;
    step(Cause.OTHER, 0, 0);
  }

  /** The time that the scene has reached. */
  public long now() {
    return now;
  }

  public Posture posture() {
    return posture;
  }

  /** Keeps still for a while. */
  public SceneBuilder stay(Duration length) {
    return until(now + length.toMillis());
  }

  /** Keeps still until a time, unless that has passed. */
  public SceneBuilder until(long time) {
    now = Math.max(now, time);
    return this;
  }

  /** Takes up a posture in 4 to 12 seconds. If it is the present one, the sleeper only shifts. */
  public SceneBuilder moveTo(Posture next) {
    boolean inBed = posture.inBed() && next.inBed();
    return move(
        next == posture ? Cause.SHIFT : Cause.POSTURE,
        next,
        random.nextLong(4_000, inBed ? 12_000 : 8_000),
        inBed ? random.nextDouble(0.45, 0.9) : random.nextDouble(0.7, 1));
  }

  /** Moves a limb for 2 to 6 seconds. */
  public SceneBuilder stir() {
    return move(Cause.STIR, posture, random.nextLong(2_000, 6_000), random.nextDouble(0.15, 0.45));
  }

  /** Puts something else on the bed, such as a cat, in place of what was there. */
  public SceneBuilder put(Weight other) {
    things = other;
    return step(Cause.OTHER, random.nextLong(2_000, 4_000), random.nextDouble(0.15, 0.45));
  }

  /** Sets the angle of the head of the bed, in degrees. */
  public SceneBuilder backrest(double degrees) {
    long length = Math.round(MOTOR * Math.abs(degrees - backrest));
    backrest = degrees;
    return step(Cause.OTHER, length, 0);
  }

  /** Shakes the bed from outside, as a pump or a lorry does, at a level from 0 to 1. */
  public SceneBuilder shake(Duration length, double level) {
    return step(Cause.OTHER, length.toMillis(), level);
  }

  /** Fails a tag from now on. This takes no time: the next steps happen meanwhile. */
  public SceneBuilder fail(int tag, BedScene.Fault fault, Duration length) {
    failures.add(new BedScene.Failure(now, now + length.toMillis(), tag, fault));
    return this;
  }

  /** Has the reader report nothing from now on. This takes no time either. */
  public SceneBuilder outage(Duration length) {
    outages.add(new Interval(now, now + length.toMillis()));
    return this;
  }

  public BedScene build() {
    return new BedScene(seed, start, now, steps, failures, outages);
  }

  SceneBuilder move(Cause cause, Posture next, long length, double level) {
    posture = next;
    if (cause == Cause.STIR) {
      body = lie.stirred(random);
    } else {
      lie = sleeper.lie(next, random);
      body = lie;
    }
    return step(cause, length, level);
  }

  private SceneBuilder step(Cause cause, long length, double level) {
    steps.add(
        new BedScene.Step(now, now + length, level, cause, posture, body.plus(things), backrest));
    now += length;
    return this;
  }
}
