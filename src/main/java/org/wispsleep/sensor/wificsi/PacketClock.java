package org.wispsleep.sensor.wificsi;

import java.util.OptionalDouble;

/**
 * Turns the card's wrapping clock into time since the first packet.
 *
 * <p>A jump counts only once the next packet bears it out, so one wrong stamp moves nothing. A jump
 * backwards is a restart of the card, and takes no time.
 */
final class PacketClock {
  private static final int LONGEST_STEP_MICROS = 10_000_000;

  private final OptionalDouble packetsASecond;
  private long packets;
  private long elapsed;
  private int trusted;
  private int latest;

  /** With a rate, packets are taken to be evenly spaced, whatever their stamps. */
  PacketClock(OptionalDouble packetsASecond) {
    this.packetsASecond = packetsASecond;
  }

  /** The milliseconds of the next packet, or NaN if its stamp is in doubt. */
  double millis(int stamp) {
    long index = packets++;
    if (packetsASecond.isPresent()) {
      return index * 1000.0 / packetsASecond.getAsDouble();
    }
    boolean sound = index == 0 || follows(trusted, stamp) || follows(latest, stamp);
    latest = stamp;
    if (!sound) {
      return Double.NaN;
    }
    elapsed += index == 0 ? 0 : Math.max(0, stamp - trusted);
    trusted = stamp;
    return elapsed / 1000.0;
  }

  private static boolean follows(int earlier, int stamp) {
    return stamp - earlier >= 0 && stamp - earlier <= LONGEST_STEP_MICROS;
  }
}
