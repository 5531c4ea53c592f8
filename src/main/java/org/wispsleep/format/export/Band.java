package org.wispsleep.format.export;

import java.util.Locale;
import org.wispsleep.timeline.Bands;

/** The kinds of EEG wave, which every export lists in this order. */
enum Band {
  DELTA,
  THETA,
  ALPHA,
  SIGMA,
  BETA;

  double percent(Bands bands) {
    return 100
        * switch (this) {
          case DELTA -> bands.delta();
          case THETA -> bands.theta();
          case ALPHA -> bands.alpha();
          case SIGMA -> bands.sigma();
          case BETA -> bands.beta();
        };
  }

  String title() {
    return name().charAt(0) + toString().substring(1);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
