package org.wispsleep.store;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
import org.wispsleep.error.UserException;

/**
 * Every wait for other work on the store. It is made of short turns, and ends in a refusal at its
 * limit or at a stop. The work that is waited for is never cut off.
 */
final class Waits {
  static final Duration TURN = Duration.ofMillis(250);

  /** Each waiting request takes one of the web server's threads, which live state needs too. */
  private static final int MOST_WAITING = 64;

  /** A wait that is shorter is not held to {@link #MOST_WAITING}. */
  private static final Duration BRIEF = Duration.ofSeconds(5);

  /** A stop can come while the store is being opened, when there is nothing to close yet. */
  private static volatile boolean exiting;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> exiting = true, "end waits"));
    } catch (IllegalStateException alreadyExiting) {
      exiting = true;
    }
  }

  private final AtomicInteger waiting = new AtomicInteger();

  @SuppressWarnings("ThreadLocalUsage") // Work may be in a hurry on one store and not on another.
  private final ThreadLocal<Boolean> hurried = ThreadLocal.withInitial(() -> false);

  private volatile boolean stopping;

  /**
   * Takes turns until one succeeds.
   *
   * @param obstacle what is in the way, for the refusal
   */
  void until(BooleanSupplier turn, Duration limit, String obstacle) {
    long start = System.nanoTime();
    if (turn.getAsBoolean()) {
      return;
    }
    int place = waiting.incrementAndGet();
    try {
      do {
        if (stopping || exiting || Thread.currentThread().isInterrupted()) {
          throw stopped();
        }
        Duration most = place > MOST_WAITING ? BRIEF : limit;
        if (hurried.get() || System.nanoTime() - start > most.toNanos()) {
          String message = obstacle + "; try again later";
          throw UserException.unavailable(message, new TimeoutException(message));
        }
      } while (!turn.getAsBoolean());
    } finally {
      waiting.decrementAndGet();
    }
  }

  /** Does work whose waits end after one turn, and gives false if one did. */
  boolean unlessBusy(Runnable work) {
    boolean before = hurried.get();
    hurried.set(true);
    try {
      work.run();
      return true;
    } catch (UserException e) {
      if (e.getCause() instanceof TimeoutException) {
        return false;
      }
      throw e;
    } finally {
      hurried.set(before);
    }
  }

  /** From now on, every wait ends after its turn. */
  void stop() {
    stopping = true;
  }

  static UserException stopped() {
    return UserException.unavailable("the service is stopping", null);
  }

  static boolean tryLock(Lock lock, Duration time) {
    try {
      return lock.tryLock(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Whether work has ended, well or badly, within a time. */
  static boolean ends(Future<?> work, Duration time) {
    try {
      work.get(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException e) {
      // The caller takes a failure from the work itself.
    }
    return work.isDone();
  }
}
