package org.wispsleep.testing;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;

/** Times work by this thread's CPU time, which other programs on the machine disturb least. */
public final class CpuTime {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private CpuTime() {}

  /** Runs the jobs in turn, round after round, and gives each one's shortest time in ms. */
  public static double[] shortest(int rounds, Runnable... jobs) {
    double[] millis = new double[jobs.length];
    Arrays.fill(millis, Double.POSITIVE_INFINITY);
    for (int round = 0; round < rounds; round++) {
      for (int job = 0; job < jobs.length; job++) {
        long start = THREADS.getCurrentThreadCpuTime();
        jobs[job].run();
        millis[job] = Math.min(millis[job], (THREADS.getCurrentThreadCpuTime() - start) / 1e6);
      }
    }
    return millis;
  }
}
