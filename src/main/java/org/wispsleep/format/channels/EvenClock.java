package org.wispsleep.format.channels;

import java.util.OptionalDouble;

/**
 * Tells whether a file's rows are evenly spaced, with times that were rounded when they were
 * written. Programs that print five or six digits do that, and more coarsely as the night goes on.
 * Following such times would bend the signal, so the rows are counted instead.
 */
final class EvenClock {
  /** How far from its place a row's time may be, beyond the time of the rows that share it. */
  private static final double SLACK_MILLIS = 10;

  private static final double EXACT_MILLIS = 0.01;

  /** Fewer rows fit some step by chance. */
  private static final int LEAST_ROWS = 100;

  private double first;
  private double firstStep;
  private double time;
  private long rows;
  private boolean rounded;

  /** The first of the rows that have the latest time. */
  private long shared;

  // The steps that fit all earlier times.
  private double least;
  private double most = Double.POSITIVE_INFINITY;

  /** Takes the next row's time, in milliseconds. */
  void add(double next) {
    if (rows == 0) {
      first = next;
    } else {
      firstStep = rows == 1 ? next - first : firstStep;
      rounded |= Math.abs(next - time - firstStep) > EXACT_MILLIS;
      if (next != time) {
        narrow(rows - 1);
        shared = rows;
      }
    }
    time = next;
    rows++;
  }

  /** Ends the file. Gives the step that fits every row; none if they are uneven, or exact. */
  OptionalDouble finish() {
    // A time that rows share may have been rounded up past the last of them, by as many again.
    narrow(2 * (rows - 1) - shared);
    return rounded && rows >= LEAST_ROWS && least > 0 && least <= most
        ? OptionalDouble.of(Math.max(least, Math.min(most, (time - first) / (double) (rows - 1))))
        : OptionalDouble.empty();
  }

  long rows() {
    return rows;
  }

  /** The latest time lies between the places of its first row and of this one. */
  private void narrow(long lastRow) {
    if (shared > 0) {
      least = Math.max(least, (time - first - SLACK_MILLIS) / (double) lastRow);
      most = Math.min(most, (time - first + SLACK_MILLIS) / (double) shared);
    }
  }
}
