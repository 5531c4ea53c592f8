package org.wispsleep.jobs;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Lets only a few heavy jobs (imports, training, scoring) run at once, so that they can take
 * neither all memory nor the connections that live reads need.
 */
public final class JobLimiter {
  private static final long BYTES_PER_JOB = 48L << 20;
  private static final int MOST_JOBS = 4;

  private final Semaphore slots =
      new Semaphore(
          (int) Math.max(1, Math.min(MOST_JOBS, Runtime.getRuntime().maxMemory() / BYTES_PER_JOB)),
          true);

  public <T> T run(Supplier<T> job) {
    slots.acquireUninterruptibly();
    try {
      return job.get();
    } finally {
      slots.release();
    }
  }
}
