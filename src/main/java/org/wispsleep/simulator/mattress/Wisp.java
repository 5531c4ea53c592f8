package org.wispsleep.simulator.mattress;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** A WISP 4.1 on the mattress, with the faults of a sensor that runs on harvested power. */
final class Wisp extends Tag {
  private static final int REPEAT_ONE_IN = 30;
  private static final int GLITCH_ONE_IN = 2_000;
  private static final int RESTART_ONE_IN = 1_500;

  /** A tag that goes unread for so many milliseconds has lost power. */
  private static final long POWER_LOST = 2_000;

  private final int serial;
  private final Feeling motion;
  private final Radio radio;
  private final int[] sample = new int[3];
  private @Nullable Epc epc;
  private int counter;

  Wisp(
      Span time,
      List<Span> silences,
      double perSecond,
      SplittableRandom random,
      int serial,
      Feeling motion,
      Radio radio) {
    super(time, silences, perSecond, random);
    this.serial = serial;
    this.motion = motion;
    this.radio = radio;
  }

  @Override
  Read answer(long now, long gap) {
    motion.advanceTo(now);
    boolean restarts = gap > POWER_LOST || random.nextInt(RESTART_ONE_IN) == 0;
    if (restarts) {
      counter = 0;
    }
    if (epc == null || restarts || random.nextInt(REPEAT_ONE_IN) != 0) {
      epc = takeSample();
    }
    return radio.read(now, epc, motion.posture(), motion.shade(), motion.shake(), random);
  }

  private Epc takeSample() {
    for (int axis = 0; axis < 3; axis++) {
      double shake = axis == 0 ? motion.shake() / 2 : motion.shake();
      double spread = Math.sqrt(motion.noise() * motion.noise() + shake * shake);
      long counts = Math.round(motion.counts(axis) + spread * random.nextGaussian());
      sample[axis] = (int) Math.max(0, Math.min(1023, counts));
    }
    if (random.nextInt(GLITCH_ONE_IN) == 0) {
      glitch();
    }
    return Epc.wisp41(serial, sample[0], sample[1], sample[2], counter++);
  }

  /** Either one axis is wild, or the supply sags and all three read low. */
  private void glitch() {
    if (random.nextInt(4) != 0) {
      sample[random.nextInt(3)] = random.nextInt(1024);
      return;
    }
    double supply = random.nextDouble(0.6, 0.95);
    for (int axis = 0; axis < 3; axis++) {
      sample[axis] = (int) (sample[axis] * supply);
    }
  }
}
