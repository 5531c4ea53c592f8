package org.wispsleep.jobs;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Small writes that must not hold up an alert. They wait here, in order, until the store has taken
 * them. Each must bear being run twice, since a failed commit may have gone through.
 */
public final class WriteBehindQueue {
  private static final int CAPACITY = 20_000;

  private final Consumer<Runnable> transaction;
  private final Object writing = new Object();
  private final Map<Object, Runnable> waiting = new LinkedHashMap<>();
  private long dropped;

  /** Makes an empty queue, which writes by handing its work to one transaction. */
  public WriteBehindQueue(Consumer<Runnable> transaction) {
    this.transaction = transaction;
  }

  public void add(Runnable write) {
    put(new Object(), write);
  }

  /** Adds a write in place of a waiting one with the same key. */
  public synchronized void put(Object key, Runnable write) {
    waiting.put(key, write);
    if (waiting.size() > CAPACITY) {
      waiting.remove(waiting.keySet().iterator().next());
      dropped++;
    }
  }

  /** How many writes were lost because too many waited. */
  public synchronized long dropped() {
    return dropped;
  }

  /** Writes all that waits, in one transaction. */
  public void flush() {
    synchronized (writing) {
      Map<Object, Runnable> batch;
      synchronized (this) {
        batch = new LinkedHashMap<>(waiting);
      }
      if (!batch.isEmpty()) {
        transaction.accept(() -> batch.values().forEach(Runnable::run));
        synchronized (this) {
          batch.forEach(waiting::remove);
        }
      }
    }
  }
}
