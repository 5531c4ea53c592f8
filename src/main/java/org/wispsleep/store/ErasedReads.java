package org.wispsleep.store;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.wispsleep.store.block.ReadBlock;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Read;

/**
 * Keeps erased reads from coming back. In a shared database, another instance may hold some in its
 * data folder, out of reach, so an erasure leaves a notice of the bed and the span, with no user.
 */
final class ErasedReads {
  private static final String KIND = "READS_ERASED";
  private static final Duration KEPT = Duration.ofDays(366);

  private final List<Erasure> erasures;

  private record Erasure(String bed, Interval span, long time) {}

  ErasedReads(Handle handle) {
    erasures =
        handle
            .select("SELECT bed, body FROM notice WHERE kind = ?", KIND)
            .map((row, context) -> parse(row.getString(1), row.getString(2)))
            .list();
  }

  static void note(Board board, String bed, Span span) {
    String body = span.start() + " " + span.end() + " " + System.currentTimeMillis();
    board.post(List.of(new Board.Notice(KIND, bed, "", body)), notice -> KEPT);
  }

  /** An entry's reads, but for those that were erased after it was written. */
  List<Read> leftOf(SideFile.Entry entry) {
    List<Read> reads = new ArrayList<>(ReadBlock.unpack(entry.block()));
    for (Erasure erasure : erasures) {
      if (erasure.bed.equals(entry.bed()) && erasure.time >= entry.written()) {
        reads.removeIf(read -> erasure.span.contains(read.time()));
      }
    }
    return reads;
  }

  private static Erasure parse(String bed, String body) {
    long[] times = Stream.of(body.split(" ", -1)).mapToLong(Long::parseLong).toArray();
    return new Erasure(bed, new Interval(times[0], times[1]), times[2]);
  }
}
