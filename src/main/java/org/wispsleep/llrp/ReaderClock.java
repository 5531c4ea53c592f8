package org.wispsleep.llrp;

/**
 * Finds the offset from a reader's clock to the host's. All times are in milliseconds.
 *
 * <p>A report's lag, its arrival less its stamp, is that offset plus a delay that is never
 * negative. So a smaller lag is believed at once. A larger one is believed only when a clock was
 * seen to step, or when two windows in a row agree on it, which a burst of late reports never does.
 */
final class ReaderClock {
  /** A clock this close to the host's is left alone. */
  private static final long TOLERANCE = 2_000;

  private static final long WINDOW = 10_000;
  private static final long AGREEMENT = 250;
  private static final long JITTER = 100;
  private static final long HOST_STEP = 1_000;
  private static final long LONGEST_FIRST_DELAY = 600_000;

  /** Small corrections go in at one part in this many, so that times keep their order. */
  private static final long SLEW = 20;

  private static final long NONE = Long.MIN_VALUE;

  private long lag = NONE;
  private long target;
  private long offset;
  private long slewedAt;
  private long hostLessTicks;
  private long lastStamp = NONE;
  private long lastTime = NONE;
  private boolean firstReport;

  private long windowStart;
  private long windowLag = Long.MAX_VALUE;
  private long previousWindowLag = NONE;

  /** What to add to the reader's times. */
  long offset() {
    return offset;
  }

  /** Takes the stamp of a connection's greeting, which cannot have waited in a buffer. */
  void greeted(long stamp, long host, long ticks) {
    hostLessTicks = host - ticks;
    lastStamp = NONE;
    if (lag == NONE || Math.abs(host - stamp - lag) > TOLERANCE) {
      step(host - stamp, stamp, ticks);
    }
  }

  /** Notes that an inventory starts, whose first report cannot be old. */
  void inventoryStarts() {
    firstReport = true;
  }

  /** Takes the newest stamp in a report that arrived at this time on the host's two clocks. */
  void observe(long stamp, long host, long ticks) {
    long seen = host - stamp;
    long hostStep = host - ticks - hostLessTicks;
    hostLessTicks = host - ticks;
    if (lag == NONE || ranBackwards(stamp, seen)) {
      step(seen, stamp, ticks);
    } else if (Math.abs(hostStep) > HOST_STEP) {
      step(Math.min(seen, lag + hostStep), stamp, ticks);
    } else if (seen < lag - (firstReport ? 0 : TOLERANCE)) {
      step(seen, stamp, ticks);
    } else if (seen < lag) {
      drift(seen);
    }
    windowLag = Math.min(windowLag, seen);
    if (ticks - windowStart >= WINDOW) {
      endWindow(stamp, ticks);
    }
    slew(stamp);
    firstReport = false;
    lastStamp = stamp;
    lastTime = stamp + offset;
  }

  private boolean ranBackwards(long stamp, long seen) {
    if (lastStamp != NONE && stamp < lastStamp - TOLERANCE) {
      return true;
    }
    boolean couldHaveWaited = lastTime != NONE && stamp + offset >= lastTime - TOLERANCE;
    return firstReport && seen - lag > LONGEST_FIRST_DELAY && !couldHaveWaited;
  }

  private void endWindow(long stamp, long ticks) {
    long least = windowLag;
    if (previousWindowLag != NONE && Math.abs(least - previousWindowLag) <= AGREEMENT) {
      if (least > lag + TOLERANCE) {
        step(least, stamp, ticks);
      } else {
        drift(least);
      }
    }
    previousWindowLag = least;
    windowLag = Long.MAX_VALUE;
    windowStart = ticks;
  }

  private void step(long newLag, long stamp, long ticks) {
    lag = newLag;
    target = Math.abs(lag) <= TOLERANCE ? 0 : lag;
    long backwards = lastTime == NONE ? 0 : lastTime - (stamp + target);
    offset = backwards > 0 && backwards <= 2 * TOLERANCE ? target + backwards : target;
    slewedAt = stamp;
    previousWindowLag = NONE;
    windowLag = Long.MAX_VALUE;
    windowStart = ticks;
  }

  private void drift(long newLag) {
    lag = newLag;
    if (Math.abs(lag) <= (target == 0 ? TOLERANCE : TOLERANCE / 2)) {
      target = 0;
    } else if (Math.abs(lag - target) > JITTER) {
      target = lag;
    }
  }

  private void slew(long stamp) {
    long most = (stamp - slewedAt) / SLEW;
    if (most > 0) {
      offset += Math.max(-most, Math.min(most, target - offset));
      slewedAt = stamp;
    }
  }
}
