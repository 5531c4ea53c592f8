package org.wispsleep.breathing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.wispsleep.breathing.RadioChannels.Channel;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Span;
import org.wispsleep.timeline.Spans;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;
import org.wispsleep.wisp.Read;
import org.wispsleep.wisp.Second;

/**
 * Finds breathing in the RF phase and signal strength of any tags' reads.
 *
 * <p>Each minute is taken with the half minute on either side, and gets its own {@link
 * RadioChannels}. So tags may come and go, and little is held. A movement changes what each
 * frequency reads, so nothing is carried across one.
 */
public final class RadioBreathing {
  private static final long BLOCK = 60_000;
  private static final long MARGIN = 30_000;

  /** With less, a hopping reader has not come back to each frequency often enough. */
  private static final long SHORTEST = 35_000;

  /**
   * A reader that hops over 50 frequencies repeats them in 10 s or more, and what is left of its
   * jumps would pass for breathing at 6 a minute.
   */
  private static final double SLOWEST = 7;

  /**
   * The least quality times the root of the rate. The fewer breaths a window holds, the more easily
   * noise looks regular; and one channel picked from many has had many chances.
   */
  private static final double EVIDENCE_TOGETHER = 2;

  private static final double EVIDENCE_ALONE = 2.7;

  /**
   * With fewer reads a second, the lines drawn between one channel's reads can look like breaths.
   */
  private static final double READ_RATE_ALONE = 10;

  /** A rhythm that comes by chance is gone in fewer milliseconds than this. */
  private static final long SHORTEST_RUN = 20_000;

  private static final double LARGEST_STEP = 0.2;

  /** More than any reader makes. The rest of such a second is left out, to bound the memory. */
  private static final int MOST_READS_A_SECOND = 1_500;

  private final Deque<Interval> stills;
  private final Deque<Read> held = new ArrayDeque<>();
  private final List<Breathing> found = new ArrayList<>();
  private long done = Long.MIN_VALUE;
  private long second;
  private long readsInSecond;

  private RadioBreathing(List<Interval> stills) {
    this.stills = new ArrayDeque<>(stills);
  }

  /**
   * Adds the breathing track. There is no rate in the timeline's movements nor, if it has postures,
   * unless someone is in bed.
   *
   * @param reads gives the reads to its argument, in time order
   */
  public static Timeline addTo(Timeline timeline, Consumer<Consumer<Read>> reads) {
    RadioBreathing breathing = new RadioBreathing(stills(timeline));
    reads.accept(breathing::accept);
    breathing.advance(Long.MAX_VALUE);
    return timeline.with(Track.BREATHING, breathing.found);
  }

  private void accept(Read read) {
    advance(read.time());
    readsInSecond = Second.startOf(read.time()) == second ? readsInSecond + 1 : 1;
    second = Second.startOf(read.time());
    if (readsInSecond <= MOST_READS_A_SECOND
        && !stills.isEmpty()
        && stills.element().contains(read.time())) {
      held.add(read);
    }
  }

  /** Analyses each block whose reads all come before a time. */
  private void advance(long time) {
    while (!stills.isEmpty()) {
      Interval still = stills.element();
      long from = Math.max(done, still.start());
      long to = Math.min(still.end(), (Math.floorDiv(from, BLOCK) + 1) * BLOCK);
      // The window slides to keep its length at the ends of a stillness.
      long length = BLOCK + 2 * MARGIN;
      long first = Math.max(still.start(), Math.min(from - MARGIN, still.end() - length));
      Interval window = new Interval(first, Math.min(still.end(), first + length));
      if (time < window.end()) {
        return;
      }
      while (!held.isEmpty() && held.element().time() < first) {
        held.remove();
      }
      analyze(window, new Interval(from, to));
      // With no reads held, no block has any until its window reaches the next read.
      long next = Math.floorDiv(time - length, BLOCK) * BLOCK;
      done = held.isEmpty() ? Math.max(to, Math.min(still.end(), next)) : to;
      if (done == still.end()) {
        stills.remove();
      }
    }
  }

  private void analyze(Interval window, Interval block) {
    if (held.isEmpty() || held.getLast().time() - held.getFirst().time() < SHORTEST) {
      return;
    }
    List<Channel> channels = RadioChannels.of(held, window);
    if (channels.isEmpty()) {
      return;
    }
    List<Breathing> rates = track(channels, window);
    // One faint but steady channel can be lost among others that drift.
    for (Channel channel : channels) {
      if (channel.readRate() >= READ_RATE_ALONE) {
        rates = Track.BREATHING.overlay(track(List.of(channel), window), rates);
      }
    }
    found.addAll(Track.BREATHING.clip(rates, block));
  }

  private static List<Breathing> track(List<Channel> channels, Span window) {
    BreathingTracker tracker = new BreathingTracker(channels.size(), 1000.0 / RadioChannels.STEP);
    double[] frame = new double[channels.size()];
    for (int i = 0; i < channels.get(0).samples().length; i++) {
      for (int c = 0; c < frame.length; c++) {
        frame[c] = channels.get(c).samples()[i];
      }
      tracker.accept((double) window.start() + i * RadioChannels.STEP, frame);
    }
    double least = channels.size() == 1 ? EVIDENCE_ALONE : EVIDENCE_TOGETHER;
    return lasting(
        tracker.finish().stream()
            .filter(span -> span.perMinute() >= SLOWEST)
            .filter(span -> span.quality() * Math.sqrt(span.perMinute()) >= least)
            .toList());
  }

  /** Keeps the unbroken runs of like rates that last. */
  private static List<Breathing> lasting(List<Breathing> rates) {
    List<Breathing> kept = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < rates.size(); i++) {
      Breathing last = rates.get(i);
      if (i + 1 == rates.size()
          || rates.get(i + 1).start() > last.end()
          || Math.abs(rates.get(i + 1).perMinute() / last.perMinute() - 1) > LARGEST_STEP) {
        if (last.end() - rates.get(first).start() >= SHORTEST_RUN) {
          kept.addAll(rates.subList(first, i + 1));
        }
        first = i + 1;
      }
    }
    return kept;
  }

  /** The times in which someone may be lying or sitting still, cut where the posture changes. */
  private static List<Interval> stills(Timeline timeline) {
    List<? extends Span> present =
        timeline.has(Track.POSTURES) ? timeline.inBed() : List.of(timeline);
    return present.stream()
        .flatMap(span -> Spans.gaps(timeline.movements(), span).stream())
        .filter(still -> still.millis() >= SHORTEST)
        .toList();
  }
}
