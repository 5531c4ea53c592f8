package org.wispsleep.store;

import java.time.ZoneId;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Span;

/** A user's time in a bed. A user's tenancies never overlap, nor do a bed's. */
public record Tenancy(String bed, String user, ZoneId zone, long start, long end) implements Span {
  /** A tenancy without bounds, as {@link Tenancies#assign} takes it. */
  public static Tenancy open(String bed, String user, ZoneId zone) {
    return new Tenancy(bed, user, zone, Interval.ALWAYS.start(), Interval.ALWAYS.end());
  }

  /** The part that lies in a span. */
  Tenancy during(Span span) {
    Interval part = Interval.of(this).within(span);
    return new Tenancy(bed, user, zone, part.start(), part.end());
  }

  /** Whether the user still has the bed. */
  public boolean isOpen() {
    return end == Interval.ALWAYS.end();
  }
}
