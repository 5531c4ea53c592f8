package org.wispsleep.access;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Gives turns to requests of one kind: to each user in rotation, and to each of a user's tokens in
 * rotation. A request that waits holds no thread.
 */
final class TurnQueue {
  private final Limits limits;
  private final Semaphore moreRoom;
  private final Map<String, Group> groups = new HashMap<>();
  private int running;
  private int waiting;
  private long ticks;

  /**
   * The sizes of a queue.
   *
   * @param running requests at work, of all callers
   * @param runningOfUser those of one user's tokens
   * @param ownOpen one caller's requests that are at work, or whose answers are on their way
   * @param waiting requests that may wait, whatever waits in other queues
   * @param patience the longest wait; null for no limit
   */
  record Limits(
      int running,
      int runningOfUser,
      int ownOpen,
      int waiting,
      int ownWaiting,
      @Nullable Duration patience) {}

  /** The tokens of one user, or one caller who is limited to no user. */
  private final class Group {
    final String key;
    final Map<String, Caller> callers = new HashMap<>();
    long lastTurn = ++ticks;
    int running;

    Group(String key) {
      this.key = key;
    }

    int waiting() {
      return callers.values().stream().mapToInt(caller -> caller.queue.size()).sum();
    }
  }

  private final class Caller {
    final String name;
    final Group group;
    final Deque<CompletableFuture<Turn>> queue = new ArrayDeque<>();
    long lastTurn = ++ticks;
    int open;

    Caller(String name, Group group) {
      this.name = name;
      this.group = group;
    }

    boolean mayStart() {
      return !queue.isEmpty() && open < limits.ownOpen && group.running < limits.runningOfUser;
    }
  }

  /**
   * Makes an empty queue.
   *
   * @param moreRoom for further requests to wait in, which it shares with other queues
   */
  TurnQueue(Limits limits, Semaphore moreRoom) {
    this.moreRoom = moreRoom;
    this.limits = limits;
  }

  int mostRunning() {
    return limits.running;
  }

  /** Completes when the request may run, or fails with {@link Busy}. */
  @SuppressWarnings("FutureReturnValueIgnored") // The timer has no result.
  synchronized CompletableFuture<Turn> enter(Principal who) {
    Group group = groups.computeIfAbsent(who.group(), Group::new);
    Caller caller = group.callers.computeIfAbsent(who.name(), name -> new Caller(name, group));
    int own = caller.queue.size();
    if (own >= limits.ownWaiting) {
      return CompletableFuture.failedFuture(
          new Busy(true, own + " of your requests are waiting already; send fewer at once"));
    }
    if (waiting < limits.waiting || moreRoom.tryAcquire()) {
      waiting++;
    } else if (!displaceFor(caller)) {
      dropIfIdle(caller);
      return CompletableFuture.failedFuture(full());
    }
    CompletableFuture<Turn> turn = new CompletableFuture<>();
    caller.queue.add(turn);
    startNext();
    Duration patience = limits.patience;
    if (patience != null && !turn.isDone()) {
      // A timer that ends with the wait, so that it keeps no finished request in memory.

      turn.copy()
          .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
          .whenComplete((given, late) -> giveUp(caller, turn));
    }
    return turn;
  }

  @SuppressWarnings("CollectionUndefinedEquality") // A future equals only itself.
  private synchronized void giveUp(Caller caller, CompletableFuture<Turn> turn) {
    if (!turn.isDone() && caller.queue.remove(turn)) {
      leaveRoom();
      dropIfIdle(caller);
      turn.completeExceptionally(
          new Busy(false, "this request waited too long for its turn; try again soon"));
    }
  }

  /** Refuses the newest request of whoever has far more waiting than a caller, if anyone has. */
  private boolean displaceFor(Caller newcomer) {
    int ofOwnUser = newcomer.group.waiting();
    Group group =
        groups.values().stream()
            .filter(other -> other.waiting() > ofOwnUser + 1)
            .max(Comparator.comparingInt(Group::waiting))
            .orElse(newcomer.group);
    Caller fullest =
        Collections.max(
            group.callers.values(), Comparator.comparingInt(caller -> caller.queue.size()));
    if (group.equals(newcomer.group) && fullest.queue.size() <= newcomer.queue.size() + 1) {
      return false;
    }
    fullest.queue.removeLast().completeExceptionally(full());
    dropIfIdle(fullest);
    return true;
  }

  private static Busy full() {
    return new Busy(false, "too many requests are waiting; send fewer at once, or try again soon");
  }

  private void leaveRoom() {
    if (waiting-- > limits.waiting) {
      moreRoom.release();
    }
  }

  private void startNext() {
    while (running < limits.running) {
      Caller next =
          groups.values().stream()
              .flatMap(group -> group.callers.values().stream())
              .filter(Caller::mayStart)
              .min(
                  Comparator.<Caller>comparingLong(caller -> caller.group.lastTurn)
                      .thenComparingLong(caller -> caller.lastTurn))
              .orElse(null);
      if (next == null) {
        return;
      }
      leaveRoom();
      running++;
      next.open++;
      next.group.running++;
      next.lastTurn = ++ticks;
      next.group.lastTurn = ticks;
      Objects.requireNonNull(next.queue.poll()).complete(new Given(next));
    }
  }

  private void dropIfIdle(Caller caller) {
    if (caller.open == 0 && caller.queue.isEmpty()) {
      caller.group.callers.remove(caller.name);
      if (caller.group.callers.isEmpty()) {
        groups.remove(caller.group.key);
      }
    }
  }

  private final class Given implements Turn {
    private final Caller caller;
    private boolean worked;
    private boolean closed;

    Given(Caller caller) {
      this.caller = caller;
    }

    @Override
    public void worked() {
      synchronized (TurnQueue.this) {
        if (!worked) {
          worked = true;
          running--;
          caller.group.running--;
          startNext();
        }
      }
    }

    @Override
    public void close() {
      synchronized (TurnQueue.this) {
        worked();
        if (!closed) {
          closed = true;
          caller.open--;
          dropIfIdle(caller);
          startNext();
        }
      }
    }
  }
}
