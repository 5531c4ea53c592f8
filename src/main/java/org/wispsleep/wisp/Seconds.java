package org.wispsleep.wisp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Groups reads that come in time order into seconds, leaving out glitches and other tags. */
public final class Seconds implements Consumer<Read> {
  private static final int AXES = 3;

  private final Consumer<Second> next;
  private List<TagSamples> tags = new ArrayList<>();
  private long start = Long.MIN_VALUE;

  public Seconds(Consumer<Second> next) {
    this.next = next;
  }

  /** Takes a read. One that is late for its second, which has been passed on, is left out. */
  @Override
  public void accept(Read read) {
    if (read.time() < start || !read.epc().isAcceleration()) {
      return;
    }
    if (read.time() >= start + Second.MILLIS) {
      flush();
      start = Second.startOf(read.time());
    }
    samplesOf(read.tag()).add(read, (int) (read.time() - start));
  }

  /** Passes on the second that is being filled. */
  public void flush() {
    if (!tags.isEmpty()) {
      Second second = new Second(start, tags);
      tags.forEach(TagSamples::dropGlitches);
      tags = new ArrayList<>(tags.size());
      start = second.end();
      next.accept(second);
    }
  }

  private TagSamples samplesOf(int tag) {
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
