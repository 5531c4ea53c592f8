package org.wispsleep.access;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.UserException;

/**
 * The holder of every stored token, by the token's hash, kept in memory so that no request waits
 * for the store to be let in. One thread reads the store's list again and again.
 */
public final class KnownTokens implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(KnownTokens.class);

  /** How long an unknown token waits for the store's word. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** The least pause between two readings, however many wrong tokens come. */
  private static final Duration REST = Duration.ofMillis(20);

  private static final int MOST_WAITING = 256;

  private final Supplier<Map<String, Principal>> stored;
  private final Duration interval;
  private final List<CompletableFuture<Boolean>> waiting = new ArrayList<>();
  private volatile Map<String, Principal> holders = Map.of();
  private long changes;
  private boolean storeAway;
  private boolean closed;

  /**
   * Makes an empty list.
   *
   * @param interval how soon to notice what another instance has issued or revoked
   */
  public KnownTokens(Supplier<Map<String, Principal>> stored, Duration interval) {
    this.stored = stored;
    this.interval = interval;
  }

  /** Reads the store's list, and goes on doing so until closed. */
  public void start() {
    read();
    synchronized (this) {
      closed = false;
    }
    Thread thread = new Thread(this::follow, "Reading tokens");
    thread.setDaemon(true);
    thread.start();
  }

  public Optional<Principal> holderOf(String hash) {
    return Optional.ofNullable(holders.get(hash));
  }

  /**
   * Asks for a new reading, since a token that is unknown here may have just been issued elsewhere.
   * Completes soon, on any thread, with whether the list is now up to date.
   */
  public synchronized CompletableFuture<Boolean> catchUp() {
    if (storeAway || closed || waiting.size() >= MOST_WAITING) {
      return CompletableFuture.completedFuture(false);
    }
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    waiting.add(done);
    notifyAll();
    return done.completeOnTimeout(false, PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Takes on a token that has just been stored. */
  public synchronized void add(String hash, Principal holder) {
    Map<String, Principal> more = new HashMap<>(holders);
    more.put(hash, holder);
    holders = more;
    changes++;
  }

  /** Drops tokens that have just been deleted from the store. */
  public synchronized void remove(Predicate<Principal> gone) {
    Map<String, Principal> rest = new HashMap<>(holders);
    rest.values().removeIf(gone);
    holders = rest;
    changes++;
  }

  /** Does not wait for a reading in progress, which a store that hangs would hold up. */
  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }

  private void follow() {
    try {
      while (awaitNeed()) {
        List<CompletableFuture<Boolean>> served;
        synchronized (this) {
          served = List.copyOf(waiting);
          waiting.clear();
        }
        boolean read = tryToRead();
        synchronized (this) {
          storeAway = !read;
        }
        served.forEach(each -> each.complete(read));
        Thread.sleep(REST.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean awaitNeed() throws InterruptedException {
    long end = System.nanoTime() + interval.toNanos();
    while (!closed && waiting.isEmpty() && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
    return !closed;
  }

  private boolean tryToRead() {
    try {
      read();
      return true;
    } catch (UserException e) {
      LOG.debug("The tokens stay as they were last read: {}", e.getMessage());
    } catch (RuntimeException | Error e) {
      LOG.error("The tokens could not be read", e);
    }
    return false;
  }

  /** A list that was read before a change here would bring a revoked token back. */
  private void read() {
    while (true) {
      long before;
      synchronized (this) {
        before = changes;
      }
      Map<String, Principal> fresh = stored.get();
      synchronized (this) {
        if (changes == before) {
          holders = fresh;
          return;
        }
      }
    }
  }
}
