package org.wispsleep.monitor;

import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.wispsleep.wisp.Read;

/** The acceleration reads of one bed's tags, out of all that a recording holds. */
final class OwnReads implements Iterator<Read> {
  private final Iterator<Read> all;
  private final BitSet tags = new BitSet();
  private @Nullable Read next;
  private long kept;
  private long skipped;

  OwnReads(Iterator<Read> all, List<Integer> tags) {
    this.all = all;
    tags.forEach(this.tags::set);
  }

  @Override
  public boolean hasNext() {
    while (next == null && all.hasNext()) {
      Read read = all.next();
      if (tags.get(read.tag()) && read.epc().isAcceleration()) {
        next = read;
        kept++;
      } else {
        skipped++;
      }
    }
    return next != null;
  }

  @Override
  public Read next() {
    Read read = hasNext() ? next : null;
    if (read == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return read;
  }

  long kept() {
    return kept;
  }

  long skipped() {
    return skipped;
  }
}
