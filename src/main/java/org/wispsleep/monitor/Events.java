package org.wispsleep.monitor;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;

/**
 * Hands events to whoever listens. Each listener has a bounded queue, so a slow one delays nobody.
 */
public final class Events {
  private static final int QUEUED = 10_000;

  private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
  private final List<Event> fromStart = new CopyOnWriteArrayList<>();
  private volatile boolean over;

  Events() {}

  /** Starts collecting the events that pass a test. */
  public Subscription subscribe(Predicate<Event> wanted) {
    return subscribe(wanted, QUEUED, () -> {});
  }

  /**
   * The same for a listener that has no thread to wait with.
   *
   * @param behind how many events may wait before the subscription ends
   * @param wake is told of each event, and must return at once
   */
  @Internal
  public Subscription subscribe(Predicate<Event> wanted, int behind, Runnable wake) {
    Subscription subscription = new Subscription(wanted, behind, wake);
    subscriptions.add(subscription);
    return subscription;
  }

  /** Does the service's start, and keeps its events, which come before anyone can listen. */
  void duringStart(Runnable start) {
    try (Subscription all = subscribe(event -> true)) {
      start.run();
      all.queue.drainTo(fromStart);
    }
  }

  /** The events of the start, such as the closing of a removed bed's alerts. It gives them once. */
  @Internal
  public List<Event> takeFromStart() {
    List<Event> taken = List.copyOf(fromStart);
    fromStart.clear();
    return taken;
  }

  void publish(Event event) {
    for (Subscription subscription : subscriptions) {
      if (subscription.wanted.test(event)) {
        if (!subscription.queue.offer(event)) {
          subscription.close();
        }
        subscription.wake.run();
      }
    }
  }

  /** Ends every subscription, since the service is stopping. */
  void end() {
    over = true;
  }

  /** One listener's events. */
  public final class Subscription implements AutoCloseable {
    private final BlockingQueue<Event> queue;
    private final Runnable wake;
    private final Predicate<Event> wanted;
    private volatile boolean closed;

    private Subscription(Predicate<Event> wanted, int behind, Runnable wake) {
      this.queue = new ArrayBlockingQueue<>(behind);
      this.wake = wake;
      this.wanted = wanted;
    }

    /**
     * False once the listener has fallen too far behind to get every event, or the service stops.
     */
    public boolean isOpen() {
      return !closed && !over;
    }

    /** The next event, or null if none comes in time. */
    public @Nullable Event next(Duration patience) throws InterruptedException {
      return queue.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** The next event, or null if none waits. */
    @Internal
    public @Nullable Event poll() {
      return queue.poll();
    }

    @Override
    public void close() {
      closed = true;
      subscriptions.remove(this);
    }
  }
}
