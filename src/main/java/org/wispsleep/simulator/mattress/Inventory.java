package org.wispsleep.simulator.mattress;

import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.wispsleep.wisp.Read;

/** Merges the reads of several tags into {@link Read#ORDER}, holding one read for each. */
final class Inventory implements Iterator<Read> {
  private record Waiting(Read read, Tag tag) {}

  private final PriorityQueue<Waiting> queue =
      new PriorityQueue<>((a, b) -> Read.ORDER.compare(a.read, b.read));

  Inventory(List<Tag> tags) {
    tags.forEach(this::ask);
  }

  @Override
  public boolean hasNext() {
    return !queue.isEmpty();
  }

  @Override
  public Read next() {
    Waiting first = queue.remove();
    ask(first.tag);
    return first.read;
  }

  private void ask(Tag tag) {
    Read read = tag.next();
    if (read != null) {
      queue.add(new Waiting(read, tag));
    }
  }
}
