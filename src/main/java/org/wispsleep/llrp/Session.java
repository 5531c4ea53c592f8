package org.wispsleep.llrp;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.messages.CLOSE_CONNECTION;
import org.llrp.ltk.generated.parameters.ROSpec;

/** One connection's life: greeting, set-up, inventory, and a clean stop when the link closes. */
final class Session {
  /** The least time between starts of a ROSpec that keeps ending. */
  private static final int RESTART_GAP = 100;

  private final Connection connection;
  private final Events events;
  private final Conversation reader;
  private final Delivery delivery;
  private final LinkState state;
  private final Timings timings;
  private final BooleanSupplier closing;

  Session(
      Connection connection,
      Delivery delivery,
      LinkState state,
      Timings timings,
      BooleanSupplier closing) {
    this.connection = connection;
    this.events = new Events(state, delivery);
    this.reader = new Conversation(connection, delivery, events, timings, closing);
    this.delivery = delivery;
    this.state = state;
    this.timings = timings;
    this.closing = closing;
  }

  /** Returns once the link closes; throws when the connection fails. */
  void run(ReaderSettings settings, @Nullable RospecFile file) throws IOException {
    ROSpec spec = null;
    try {
      reader.awaitGreeting();
      spec = new Setup(reader, events, delivery, state, timings).start(settings, file);
      inventory(spec);
    } finally {
      if (closing.getAsBoolean()) {
        stop(spec);
      }
    }
  }

  private void inventory(ROSpec spec) throws IOException {
    boolean restartable = Requests.needsStart(spec);
    int patience = timings.keepalive() * 3 / 2;
    long probedAfter = Long.MIN_VALUE;
    long restartAt = Long.MAX_VALUE;
    while (!closing.getAsBoolean()) {
      // Reports without times of their own must be read the moment that they arrive.
      connection.gather(delivery.isStamped());
      long heard = connection.lastHeard();
      boolean served =
          reader.serve(
              Math.min(restartAt, heard + (probedAfter == heard ? timings.dead() : patience)));
      if (events.takeInventoryEnded() && restartable) {
        restartAt = Timings.ticks() + RESTART_GAP;
      }
      if (restartAt != Long.MAX_VALUE && Timings.ticks() >= restartAt) {
        restartAt = Long.MAX_VALUE;
        reader.require(Requests.start(spec), "start its inventory again");
      } else if (!served) {
        long silence = Timings.ticks() - heard;
        if (silence >= timings.dead() && probedAfter == heard) {
          throw new LinkException(
              "it has been silent for "
                  + Math.max(1, timings.dead() / 1000)
                  + " s; check its power and its network cable");
        }
        if (silence >= patience && probedAfter != heard) {
          // Any answer shows that a reader which sends no keepalives is still there.
          reader.tell(Requests.antennas());
          probedAfter = heard;
        }
      }
    }
  }

  private void stop(@Nullable ROSpec spec) throws IOException {
    connection.gather(false);
    long now = Timings.ticks();
    if (spec != null) {
      reader.askBefore(now + timings.close() / 2, Requests.stop(spec));
    }
    reader.askBefore(
        now + timings.close() * 3 / 4,
        Requests.deleteSpec(spec == null ? 0 : spec.getROSpecID().toLong()));
    reader.askBefore(now + timings.close(), new CLOSE_CONNECTION());
  }
}
