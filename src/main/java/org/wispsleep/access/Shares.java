package org.wispsleep.access;

import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/**
 * How many requests run at once, and whose. Staff, read-only tokens and callers with no token have
 * separate queues, so none can take another's place. The sizes follow the heap.
 */
public final class Shares {
  private static final int UNLIMITED = Integer.MAX_VALUE;
  private static final Duration TOKEN_PATIENCE = Duration.ofMinutes(1);
  private static final int TOKEN_WAITING = 64;
  private static final int STAFF_OPEN = 64;

  /** Room in each queue that requests of other kinds cannot take. */
  private static final int ALWAYS_WAITING = 16;

  private final long heap;
  private final Map<Load, TurnQueue> staff = new EnumMap<>(Load.class);
  private final Map<Load, TurnQueue> tokens = new EnumMap<>(Load.class);
  private final Map<Load, TurnQueue> anonymous = new EnumMap<>(Load.class);

  /** Makes the shares for a heap of so many bytes. */
  public Shares(long heap) {
    this.heap = heap;
    Semaphore staffRoom = new Semaphore(oneFor(160, 256, 4096));
    Semaphore tokenRoom = new Semaphore(oneFor(640, 64, 1024));
    for (Load load : EnumSet.complementOf(EnumSet.of(Load.STREAM))) {
      staff.put(load, new TurnQueue(ofStaff(load), staffRoom));
      tokens.put(load, new TurnQueue(ofTokens(load), tokenRoom));
    }
    // All such callers look alike, so answers that one leaves unread must count against nobody.
    // More may wait than there can be connections, so that none is refused.
    for (Load load : EnumSet.of(Load.LIGHT, Load.QUERY)) {
      anonymous.put(
          load,
          new TurnQueue(
              new TurnQueue.Limits(2, 2, UNLIMITED, oneFor(120, 64, 8192), UNLIMITED, null),
              new Semaphore(0)));
    }
  }

  /** How many requests can be at work at once, each with a thread. */
  public int mostRunning() {
    return Stream.of(staff, tokens, anonymous)
        .flatMap(queues -> queues.values().stream())
        .mapToInt(TurnQueue::mostRunning)
        .sum();
  }

  /** Completes when a request may run, or fails with {@link Busy}. */
  public CompletableFuture<Turn> enter(Principal who, Load load) {
    if (who.role() == Role.ANONYMOUS) {
      return Objects.requireNonNull(anonymous.get(load == Load.LIGHT ? load : Load.QUERY))
          .enter(who);
    }
    return Objects.requireNonNull((who.onlyUser() == null ? staff : tokens).get(load)).enter(who);
  }

  private TurnQueue.Limits ofStaff(Load load) {
    int running =
        switch (load) {
          case LIGHT, URGENT, STREAM -> 4;
          case QUERY -> oneFor(24 << 10, 2, 4);
          case LARGE_BODY -> oneFor(24 << 10, 1, 4);
          case HEAVY -> oneFor(60 << 10, 1, 4);
          case LONG -> oneFor(20 << 10, 2, 32);
          case IMPORT -> oneFor(48 << 10, 1, 3);
        };
    return new TurnQueue.Limits(running, running, STAFF_OPEN, ALWAYS_WAITING, UNLIMITED, null);
  }

  private TurnQueue.Limits ofTokens(Load load) {
    int running =
        switch (load) {
          case LIGHT -> 2;
          case LONG -> oneFor(20 << 10, 2, 32);
          default -> oneFor(120 << 10, 1, 2);
        };
    int ownOpen = load == Load.LONG ? 1 : 2;
    return new TurnQueue.Limits(
        running, Math.max(1, running / 2), ownOpen, ALWAYS_WAITING, TOKEN_WAITING, TOKEN_PATIENCE);
  }

  /** One for each so many KiB of the heap, within bounds. */
  private int oneFor(int kibibytes, int least, int most) {
    return (int) Math.max(least, Math.min(most, (heap >> 10) / kibibytes));
  }
}
