package org.wispsleep.library;

import java.time.Instant;
import java.util.List;
import org.wispsleep.analysis.BedAnalyzer;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.Derived;
import org.wispsleep.analysis.Rules;
import org.wispsleep.error.UserException;
import org.wispsleep.posture.PostureTracker;
import org.wispsleep.sensor.Input;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Read;

/**
 * The timeline of live reads. It is in the reads' own time; each {@code now} is by the host's
 * clock, and only measures the silences at its two ends. Not thread-safe.
 */
final class LiveTimeline {
  private static final long MOST_DISORDER = 5_000;

  private final BedAnalyzer analyzer;
  private final long started;
  private boolean empty = true;
  private long silenceBefore;
  private long newestRead;
  private long heard;

  LiveTimeline(BedModel model, long now) {
    this.analyzer = new BedAnalyzer(model, Rules.DEFAULT);
    this.started = now;
  }

  void accept(Read read, long now) {
    if (empty) {
      silenceBefore = silence(now - started);
    } else if (read.time() < newestRead - MOST_DISORDER
        || read.time() > newestRead + Input.LONGEST.toMillis()) {
      throw UserException.invalid(
          "a read of %s cannot follow one of %s; give reads in time order, in Unix milliseconds, or call takeResult() first if the reader's clock was set"
              .formatted(Instant.ofEpochMilli(read.time()), Instant.ofEpochMilli(newestRead)));
    }
    if (empty || read.time() > newestRead) {
      newestRead = read.time();
      heard = now;
    }
    empty = false;
    analyzer.accept(read);
  }

  Timeline finish(long now) {
    if (empty) {
      return unknown(new Interval(started, Math.max(started, now)));
    }
    Timeline read = Derived.addTo(analyzer.finish(), null, null, null);
    long end = Math.max(read.end(), newestRead + silence(now - heard));
    return unknown(new Interval(read.start() - silenceBefore, end)).overlaidWith(read);
  }

  /** A short gap is no silence, here as between two reads. */
  private static long silence(long gap) {
    return gap > PostureTracker.LONGEST_GAP ? gap : 0;
  }

  private static Timeline unknown(Interval span) {
    return Timeline.over(span)
        .with(
            Track.POSTURES,
            span.millis() == 0
                ? List.of()
                : List.of(new PostureSpan(span.start(), span.end(), Posture.UNKNOWN)));
  }
}
