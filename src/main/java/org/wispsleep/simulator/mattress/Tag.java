package org.wispsleep.simulator.mattress;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Read;

/** A tag in the reader's field, which answers at uneven times except in its silences. */
abstract class Tag {
  final SplittableRandom random;
  private final List<? extends Span> silences;
  private final double meanGap;
  private final long end;
  private long time;

  Tag(Span span, List<? extends Span> silences, double perSecond, SplittableRandom random) {
    this.random = random;
    this.silences = silences;
    meanGap = 1000 / perSecond;
    time = span.start();
    end = span.end();
  }

  /** The next read, or null when its time is over. */
  final @Nullable Read next() {
    long last = time;
    do {
      double gap = meanGap * (0.4 + 0.6 * random.nextExponential());
      time += Math.max(1, Math.round(Math.min(gap, (double) (end - time))));
    } while (time < end && isSilent());
    return time < end ? answer(time, time - last) : null;
  }

  /** The read at a time, so many milliseconds after the last. */
  abstract Read answer(long now, long gap);

  private boolean isSilent() {
    for (Span silence : silences) {
      if (silence.start() <= time && time < silence.end()) {
        return true;
      }
    }
    return false;
  }
}
