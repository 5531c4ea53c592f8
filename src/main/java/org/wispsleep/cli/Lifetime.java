package org.wispsleep.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/**
 * Closes what a long-running command has opened, in reverse order, when the process is told to
 * stop.
 */
final class Lifetime implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final CountDownLatch closed = new CountDownLatch(1);

  Lifetime() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::close, "stop"));
  }

  /** Opens something. A stop that comes meanwhile waits for it, and then closes it. */
  synchronized <T extends AutoCloseable> T open(Supplier<T> opener) {
    if (closed.getCount() == 0) {
      throw UserException.unavailable("stopped", null);
    }
    T resource = opener.get();
    opened.push(resource);
    return resource;
  }

  /** Waits until the process is told to stop. */
  void await() throws InterruptedException {
    closed.await();
  }

  @Override
  public synchronized void close() {
    while (!opened.isEmpty()) {
      try {
        opened.pop().close();
      } catch (Exception e) {
        LOG.error("The stop was not clean: {}", Causes.describe(e));
      }
    }
    closed.countDown();
  }
}
