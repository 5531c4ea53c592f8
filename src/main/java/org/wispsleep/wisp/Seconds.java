package org.wispsleep.wisp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Groups reads that come in time order into seconds, leaving out glitches and other tags. */
public final class Seconds implements Consumer<Read> {
  private static final int AXES = 3;
  private static final int SLOTS = 16;

  /** Over ten times what a reader gives. It bounds the memory when a clock stands still. */
  private static final int MOST_READS = 20_000;

  private final Consumer<Second> next;

  /** This second's tags by serial number, which spares most reads a search. */
  private final @Nullable TagSamples[] recent = new TagSamples[SLOTS];

  private List<TagSamples> tags = new ArrayList<>();
  private long start = Long.MIN_VALUE;
  private int reads;

  public Seconds(Consumer<Second> next) {
    this.next = next;
  }

  /** Takes a read. One that is late for its second, which has been passed on, is left out. */
  @Override
  public void accept(Read read) {
    Layout layout = read.epc().layout();
    if (read.time() < start || layout == null) {
      return;
    }
    if (read.time() >= start + Second.MILLIS) {
      flush();
      start = Second.startOf(read.time());
    }
    if (reads < MOST_READS) {
      reads++;
      samplesOf(read.tag()).add(read, layout, (int) (read.time() - start));
    }
  }

  /** Passes on the second that is being filled. */
  public void flush() {
    if (!tags.isEmpty()) {
      Second second = new Second(start, tags);
      for (TagSamples samples : tags) {
        samples.dropGlitches();
      }
      tags = new ArrayList<>(tags.size());
      Arrays.fill(recent, null);
      reads = 0;
      start = second.end();
      next.accept(second);
    }
  }

  private TagSamples samplesOf(int tag) {
    TagSamples samples = recent[tag % SLOTS];
    if (samples == null || samples.tag() != tag) {
      samples = findOrAdd(tag);
      recent[tag % SLOTS] = samples;
    }
    return samples;
  }

  private TagSamples findOrAdd(int tag) {
    int index = 0;
    while (index < tags.size() && tags.get(index).tag() < tag) {
      index++;
    }
    if (index == tags.size() || tags.get(index).tag() != tag) {
      tags.add(index, new TagSamples(tag, AXES));
    }
    return tags.get(index);
  }
}
