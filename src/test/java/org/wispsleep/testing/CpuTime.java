package org.wispsleep.testing;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;

/** Times work by this thread's CPU time, which other programs on the machine disturb least. */
public final class CpuTime {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private CpuTime() {}

  /** Runs the jobs in turn, as often to warm up as to measure, and gives each one's median ms. */
  public static double[] medians(int rounds, Runnable... jobs) {
    double[][] millis = new double[jobs.length][rounds];
    for (int round = 0; round < 2 * rounds; round++) {
      for (int job = 0; job < jobs.length; job++) {
        long start = THREADS.getCurrentThreadCpuTime();
        jobs[job].run();
        millis[job][round % rounds] = (THREADS.getCurrentThreadCpuTime() - start) / 1e6;
      }
    }
    return Arrays.stream(millis)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[rounds / 2])
        .toArray();
  }
}
