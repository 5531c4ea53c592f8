package org.wispsleep.jobs;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Tries work that may hang, such as a write to a dying disk, without hanging its caller. Work that
 * is late goes on by itself, and is never interrupted. Not thread-safe.
 */
public final class TimeLimitedCall {
  private final String name;
  private final Duration limit;
  private Future<?> last = CompletableFuture.completedFuture(true);

  public TimeLimitedCall(String name, Duration limit) {
    this.name = name;
    this.limit = limit;
  }

  /** Whether the work succeeded in time. While earlier work still runs, it is not even begun. */
  public boolean attempt(Runnable work) {
    if (!last.isDone()) {
      return false;
    }
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
    last = task;
    try {
      return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
