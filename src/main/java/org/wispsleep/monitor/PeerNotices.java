package org.wispsleep.monitor;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wispsleep.alert.Alert;
import org.wispsleep.format.json.Json;
import org.wispsleep.store.Board;

/** What this instance tells the others. With a store of its own, it does nothing. */
final class PeerNotices {
  private static final int EVENTS_KEPT = 10_000;

  private final @Nullable Board board;
  private final Deque<Event> events = new ArrayDeque<>();

  /** The names are stored. A body that changes needs a new kind, which older instances skip. */
  enum Kind {
    /** An event; the body is the live state. */
    STATE,
    /** An event; the body is a {@link Change}. */
    ALERT,
    /** For the owner: the user has a new model. */
    TRAINED,
    /** For the owner: the alert whose id is the body has been acknowledged. */
    ACKNOWLEDGED,
    /** The bed's user has been erased. */
    ERASED,
    /** For the owner: an earlier owner has stored the last of its alerts and messages. */
    HANDED_OVER,
    /** Some beds have been taken off the board. */
    RETIRED;

    static Optional<Kind> of(Board.Notice notice) {
      return Arrays.stream(values()).filter(kind -> kind.name().equals(notice.kind())).findAny();
    }
  }

  record Change(Alert alert, String change) {}

  PeerNotices(@Nullable Board board) {
    this.board = board;
  }

  /** Stores a notice that names no user. */
  void tell(Kind kind, String bed, String body) {
    post(List.of(new Board.Notice(kind.name(), bed, "", body)));
  }

  /** Queues an event of one of this instance's beds. It never waits for the store. */
  void relay(Event event) {
    if (board != null) {
      synchronized (this) {
        events.addLast(event);
        if (events.size() > EVENTS_KEPT) {
          events.removeFirst();
        }
      }
    }
  }

  /** Takes the queued events. If they then cannot be stored, they are stale by the next try. */
  synchronized List<Board.Notice> take() {
    List<Board.Notice> taken = events.stream().map(PeerNotices::noticeOf).toList();
    events.clear();
    return taken;
  }

  synchronized void forget(String user) {
    events.removeIf(event -> event.bed().user().equals(user));
  }

  /** An order must still reach an owner that was cut off for hours; an event is soon stale. */
  void post(List<Board.Notice> notices) {
    if (board != null && !notices.isEmpty()) {
      board.post(
          notices, notice -> notice.user().isEmpty() ? Duration.ofDays(7) : Duration.ofMinutes(1));
    }
  }

  private static Board.Notice noticeOf(Event event) {
    String bed = event.bed().id();
    String user = event.bed().user();
    return event instanceof Event.AlertChange alert
        ? new Board.Notice(
            Kind.ALERT.name(), bed, user, Json.write(new Change(alert.alert(), alert.change())))
        : new Board.Notice(Kind.STATE.name(), bed, user, Json.write(((Event.State) event).state()));
  }
}
