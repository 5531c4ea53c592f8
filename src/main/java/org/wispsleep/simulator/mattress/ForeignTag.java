package org.wispsleep.simulator.mattress;

import java.util.SplittableRandom;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** A tag that is in range but carries no acceleration, such as a laundry label. */
final class ForeignTag extends Tag {
  private final Epc epc;
  private final Radio radio;

  ForeignTag(Script script, double perSecond, SplittableRandom random, Epc epc, Radio radio) {
    super(new Interval(script.start(), script.end()), script.outages(), perSecond, random);
    this.epc = epc;
    this.radio = radio;
  }

  @Override
  Read answer(long now, long gap) {
    return radio.read(now, epc, Posture.EMPTY, 0, 0, random);
  }
}
