package org.wispsleep.timeline;

/** A span that carries nothing but its times. */
public record Interval(long start, long end) implements Span {
  /** Every time that can be stored, with room to add margins without overflow. */
  public static final Interval ALWAYS = new Interval(-(1L << 50), 1L << 50);

  public static Interval of(Span span) {
    return new Interval(span.start(), span.end());
  }

  /** The part that lies in the other span; of length 0 if none does. */
  public Interval within(Span other) {
    long from = Math.max(start, other.start());
    return new Interval(from, Math.max(from, Math.min(end, other.end())));
  }

  /** Longer by a margin at each end. */
  public Interval widened(long margin) {
    return new Interval(start - margin, end + margin);
  }
}
