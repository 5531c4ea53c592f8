package org.wispsleep.wisp;

import java.util.Comparator;

/**
 * One sighting of a tag. The units are whole numbers finer than any reader reports, so that a read
 * is stored and exported exactly. What the reader did not report is {@link #ABSENT}.
 *
 * @param time Unix time in milliseconds
 * @param antenna the reader's port, from 1
 * @param rssi in hundredths of a dBm
 * @param phase in microradians
 * @param frequency in kHz
 */
public record Read(long time, Epc epc, int antenna, int rssi, int phase, int frequency) {
  public static final int ABSENT = Integer.MIN_VALUE;

  /** Time order, with ties broken so that the order of a file's rows never changes a result. */
  public static final Comparator<Read> ORDER = Read::compare;

  private static final double MICRORADIANS_PER_STEP = 2e6 * Math.PI / 4096;

  /** A read with nothing known about the radio. */
  public static Read of(long time, Epc epc) {
    return new Read(time, epc, ABSENT, ABSENT, ABSENT, ABSENT);
  }

  /** Converts a reader's phase, of which 4096 steps make a turn, to microradians. */
  public static int phaseOfSteps(int steps) {
    return (int) Math.round(steps * MICRORADIANS_PER_STEP);
  }

  /** The reader's step nearest to a phase in microradians. */
  public static int stepsOfPhase(int phase) {
    return (int) Math.round(phase / MICRORADIANS_PER_STEP);
  }

  /** The tag's serial number. */
  public int tag() {
    return epc.serial();
  }

  /** The same read at another time. */
  public Read at(long newTime) {
    return new Read(newTime, epc, antenna, rssi, phase, frequency);
  }

  /** Orders by time, EPC and antenna. Reads that tie are the same sighting. */
  private static int compare(Read a, Read b) {
    if (a.time != b.time) {
      return Long.compare(a.time, b.time);
    }
    if (a.epc.low() != b.epc.low()) {
      return Integer.compare(a.epc.low(), b.epc.low());
    }
    if (a.epc.high() != b.epc.high()) {
      return Long.compare(a.epc.high(), b.epc.high());
    }
    return Integer.compare(a.antenna, b.antenna);
  }
}
