package org.wispsleep.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wispsleep.store.Board;
import org.wispsleep.store.Store;

/** Publishes the beds that this instance drives: in one transaction, and only what has changed. */
final class BedPublisher {
  private static final long HEARTBEAT = Duration.ofSeconds(2).toNanos();

  /** The tags' figures change all the time, so by themselves they are published only this often. */
  private static final long REFRESH = Duration.ofSeconds(30).toNanos();

  private final Store store;
  private final Board board;
  private final Live live;
  private final PeerNotices notices;
  private final Map<String, Sent> sent = new HashMap<>();
  private long beat = System.nanoTime() - HEARTBEAT;

  private record Sent(List<Object> gist, long time) {}

  BedPublisher(Store store, Board board, Live live, PeerNotices notices) {
    this.store = store;
    this.board = board;
    this.live = live;
    this.notices = notices;
  }

  synchronized void publish() {
    long now = System.nanoTime();
    List<Board.Notice> events = notices.take();
    Map<String, Sent> next = new HashMap<>();
    List<Board.Bed> changed = new ArrayList<>();
    for (BedStatus bed : live.drivenBeds()) {
      List<Object> gist = List.of(bed.live(), bed.trained(), bed.problems(), bed.alerts());
      Sent last = sent.get(bed.id());
      if (last == null || !last.gist.equals(gist) || now - last.time >= REFRESH) {
        changed.add(SharedBed.write(bed));
        last = new Sent(gist, now);
      }
      next.put(bed.id(), last);
    }
    // After a failure, everything is published again.
    sent.clear();
    if (!changed.isEmpty() || !events.isEmpty() || now - beat >= HEARTBEAT) {
      store.together(
          () -> {
            board.publish(changed);
            notices.post(events);
          });
      beat = now;
    }
    sent.putAll(next);
  }

  /** Has a bed published again, changed or not. */
  synchronized void repeat(String bed) {
    sent.remove(bed);
  }
}
