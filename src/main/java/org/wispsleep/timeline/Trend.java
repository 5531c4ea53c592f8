package org.wispsleep.timeline;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What several nights say together. Both figures rest on estimated sleep.
 *
 * @param regularityIndex from -100 to 100; null without two nights in a row
 * @param supineShare of the sleep in the main stays, from 0 to 1; null if no posture is known in
 *     sleep
 */
public record Trend(int nights, @Nullable Double regularityIndex, @Nullable Double supineShare) {
  public static Trend of(Stream<Night> nights) {
    List<List<SleepSpan>> tracks = new ArrayList<>();
    double supine = 0;
    double asleep = 0;
    for (Iterator<Night> each = nights.iterator(); each.hasNext(); ) {
      Night night = each.next();
      tracks.add(night.timeline().get(Track.SLEEP));
      SleepFigures sleep = night.summary().sleep();
      if (sleep != null && sleep.supineShare() != null) {
        supine += sleep.supineShare() * sleep.totalSleepSeconds();
        asleep += sleep.totalSleepSeconds();
      }
    }
    return new Trend(
        tracks.size(),
        Regularity.index(tracks),
        asleep == 0 ? null : Math.round(1000 * supine / asleep) / 1000.0);
  }
}
