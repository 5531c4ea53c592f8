package org.wispsleep.jobs;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.wispsleep.error.UserException;

/**
 * Lets only a few heavy jobs (imports, training, scoring) run at once, so that they can take
 * neither all memory nor the connections that live reads need. The rest wait their turn, for a
 * bounded time and in a bounded queue.
 */
public final class JobLimiter implements AutoCloseable {
  private static final long BYTES_PER_JOB = 48L << 20;
  private static final int MOST_JOBS = 4;

  /** Each waiting request takes one of the web server's threads, which live state needs too. */
  private static final int MOST_WAITING = 100;

  private static final Duration LONGEST_WAIT = Duration.ofMinutes(30);

  private final Semaphore slots;
  private final Duration longestWait;
  private volatile boolean closed;

  public JobLimiter() {
    this(
        (int) Math.max(1, Math.min(MOST_JOBS, Runtime.getRuntime().maxMemory() / BYTES_PER_JOB)),
        LONGEST_WAIT);
  }

  JobLimiter(int jobs, Duration longestWait) {
    this.slots = new Semaphore(jobs, true);
    this.longestWait = longestWait;
  }

  public <T> T run(Supplier<T> job) {
    if (slots.getQueueLength() >= MOST_WAITING || !acquire(longestWait)) {
      throw UserException.unavailable(
          "the service is busy with imports, training or scoring; try again later", null);
    }
    return runAcquired(job);
  }

  /** For routine work: runs a job if its turn comes within a time, and says whether it did. */
  public boolean tryRun(Duration patience, Runnable job) {
    return acquire(patience)
        && runAcquired(
            () -> {
              job.run();
              return true;
            });
  }

  /** Refuses the jobs that wait, and all later ones. Those that run go on. */
  @Override
  public void close() {
    closed = true;
    // Each job that is woken is refused, and wakes the next.
    slots.release();
  }

  private <T> T runAcquired(Supplier<T> job) {
    try {
      if (closed) {
        throw UserException.unavailable("the service is stopping", null);
      }
      return job.get();
    } finally {
      slots.release();
    }
  }

  private boolean acquire(Duration patience) {
    try {
      return slots.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
