package org.wispsleep.monitor;

import java.util.LinkedHashMap;
import java.util.Map;
import org.wispsleep.store.Store;

/**
 * Small writes that must not hold up an alert. They wait here, in order, until the store has taken
 * them. Each must bear being run twice, since a failed commit may have gone through.
 */
final class Ledger {
  private static final int CAPACITY = 20_000;

  private final Store store;
  private final Object writing = new Object();
  private final Map<Object, Runnable> waiting = new LinkedHashMap<>();

  Ledger(Store store) {
    this.store = store;
  }

  void add(Runnable write) {
    put(new Object(), write);
  }

  /** Adds a write in place of a waiting one with the same key. */
  synchronized void put(Object key, Runnable write) {
    waiting.put(key, write);
    if (waiting.size() > CAPACITY) {
      waiting.remove(waiting.keySet().iterator().next());
    }
  }

  /** Writes all that waits, in one transaction. */
  void flush() {
    synchronized (writing) {
      Map<Object, Runnable> batch;
      synchronized (this) {
        batch = new LinkedHashMap<>(waiting);
      }
      if (!batch.isEmpty()) {
        store.together(() -> batch.values().forEach(Runnable::run));
        synchronized (this) {
          batch.forEach(waiting::remove);
        }
      }
    }
  }
}
