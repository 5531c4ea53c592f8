package org.wispsleep.monitor;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Layout;
import org.wispsleep.wisp.Read;

/** How often and how strongly one tag is being read. Not thread-safe. */
final class TagMeter {
  private static final int SECONDS = 10;

  private final int tag;
  private final int[] counts = new int[SECONDS + 1];
  private long newestSecond;
  private long firstSecond;
  private long heard;
  private long reads;
  private @Nullable Read last;

  TagMeter(int tag) {
    this.tag = tag;
  }

  void add(Read read, long now) {
    long second = Math.floorDiv(now, 1000);
    if (reads++ == 0 || second < newestSecond) {
      firstSecond = second;
    }
    advance(second);
    counts[Math.floorMod(second, counts.length)]++;
    heard = now;
    last = read;
  }

  /** When the host last heard the tag; 0 if never. */
  long heard() {
    return heard;
  }

  TagStatus status(long now) {
    if (last == null) {
      return new TagStatus(tag, 0, 0, null, null, null, null, null);
    }
    long second = Math.floorDiv(now, 1000);
    advance(second);
    int whole = Arrays.stream(counts).sum() - counts[Math.floorMod(second, counts.length)];
    Epc epc = last.epc();
    Layout layout = epc.layout();
    return new TagStatus(
        tag,
        Math.round(10.0 * whole / Math.max(1, Math.min(SECONDS, second - firstSecond))) / 10.0,
        reads,
        last.time(),
        last.rssi() == Read.ABSENT ? null : last.rssi() / 100.0,
        last.antenna() == Read.ABSENT ? null : last.antenna(),
        layout == null ? null : layout.hardware(),
        List.of(epc.axis(0), epc.axis(1), epc.axis(2)));
  }

  private void advance(long second) {
    if (second < newestSecond || second - newestSecond > SECONDS) {
      Arrays.fill(counts, 0);
    } else {
      for (long next = newestSecond + 1; next <= second; next++) {
        counts[Math.floorMod(next, counts.length)] = 0;
      }
    }
    newestSecond = second;
  }
}
