package org.wispsleep.format.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** A new track fails here until it is exported, or listed as left out. No night keeps its beats. */
class EveryTrackTest {
  private interface Export {
    void write(Origin origin, Night night, OutputStream out) throws IOException;
  }

  @Test
  void reachesTheCsv() throws IOException {
    assertThat(leftOut(EpochsCsv::write)).containsExactly(Track.BEATS);
  }

  @Test
  void reachesEdf() throws IOException {
    assertThat(
            leftOut(
                (origin, night, out) -> NightEdf.write(origin, night, (span, action) -> {}, out)))
        .containsExactly(Track.BEATS);
  }

  @Test
  void reachesFhirUnlessItHasNoFigureWithAUnit() throws IOException {
    assertThat(leftOut(NightFhir::write))
        .containsExactlyInAnyOrder(Track.BEATS, Track.ACTIVITY, Track.PHASES, Track.TRANSITIONS);
  }

  /** The tracks without which the export is the same. */
  private static List<Track<?>> leftOut(Export export) throws IOException {
    Night full = Samples.full();
    List<Track<?>> leftOut = new ArrayList<>();
    for (Track<?> track : Track.all()) {
      Timeline rest = Timeline.over(full.timeline());
      for (Track<?> other : Track.all()) {
        if (other != track && full.timeline().has(other)) {
          rest = rest.withTrackOf(full.timeline(), other);
        }
      }
      if (Arrays.equals(bytes(export, full), bytes(export, Samples.with(full, rest)))) {
        leftOut.add(track);
      }
    }
    return leftOut;
  }

  private static byte[] bytes(Export export, Night night) throws IOException {
    var out = new ByteArrayOutputStream();
    export.write(Samples.REAL, night, out);
    return out.toByteArray();
  }
}
