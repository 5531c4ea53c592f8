package org.wispsleep.monitor;

import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.wispsleep.alert.Alert;
import org.wispsleep.format.json.Json;
import org.wispsleep.store.Board;
import org.wispsleep.timeline.LiveState;

/** A bed's status as it is stored for other instances. */
record SharedBed(
    int version,
    String id,
    String user,
    String zone,
    String reader,
    boolean trained,
    LiveState live,
    List<TagStatus> tags,
    List<String> problems,
    List<Alert> alerts) {
  private static final int VERSION = 1;

  static Board.Bed write(BedStatus bed) {
    SharedBed shared =
        new SharedBed(
            VERSION,
            bed.id(),
            bed.user(),
            bed.zone().getId(),
            bed.reader(),
            bed.trained(),
            bed.live(),
            bed.tags(),
            bed.problems(),
            bed.alerts());
    return new Board.Bed(bed.id(), bed.user(), bed.reader(), Json.write(shared));
  }

  /** Empty for what a newer version wrote in a form that this one cannot read. */
  static Optional<BedStatus> read(String json) {
    try {
      return Optional.of(Json.read(json, SharedBed.class))
          .filter(bed -> bed.version == VERSION)
          .map(SharedBed::status);
    } catch (UncheckedIOException | DateTimeException newer) {
      return Optional.empty();
    }
  }

  private BedStatus status() {
    return new BedStatus(id, user, ZoneId.of(zone), reader, trained, live, tags, problems, alerts);
  }
}
