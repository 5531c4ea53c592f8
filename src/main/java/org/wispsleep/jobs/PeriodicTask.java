package org.wispsleep.jobs;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.UserException;

/** Work that repeats on a thread of its own, outlives its failures, and is never interrupted. */
public final class PeriodicTask implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PeriodicTask.class);

  private final String name;
  private final CountDownLatch stop = new CountDownLatch(1);
  private final Thread thread;
  private volatile @Nullable String failure;

  /**
   * Starts the work, first after one pause.
   *
   * @param work is given a way to ask whether it should stop early
   */
  public PeriodicTask(String name, Duration pause, Consumer<BooleanSupplier> work) {
    this.name = name;
    this.thread = new Thread(() -> repeat(pause, work), name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Why the last run failed, or null if it did not. */
  public @Nullable String failure() {
    return failure;
  }

  private void repeat(Duration pause, Consumer<BooleanSupplier> work) {
    try {
      while (!stop.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
        runOnce(work);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void runOnce(Consumer<BooleanSupplier> work) {
    try {
      work.accept(() -> stop.getCount() == 0);
      failure = null;
    } catch (RuntimeException | Error e) {
      String message =
          name + " failed: " + (e instanceof UserException ? e.getMessage() : e.toString());
      if (failure == null) {
        LOG.error(message, e instanceof UserException ? null : e);
      }
      failure = message;
    }
  }

  /** Waits for a run in progress to end. */
  @Override
  public void close() {
    stop.countDown();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
