package org.wispsleep.timeline;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One movement of the body.
 *
 * @param level its strength at its peak, from 0 to 1
 * @param kind null if the sensor cannot tell
 */
public record Movement(long start, long end, double level, @Nullable Kind kind) implements Span {
  /** How much of the body moved. */
  public enum Kind {
    MAJOR,
    LIMB;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Movement(long start, long end, double level) {
    this(start, end, level, null);
  }
}
