package org.wispsleep.sensor.wificsi;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.ObjDoubleConsumer;
import org.wispsleep.error.UserException;
import org.wispsleep.sensor.Input;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.signal.Resampler;
import org.wispsleep.timeline.Interval;

/**
 * The usable packets of a recording, at an even rate.
 *
 * <p>A sender that changes its number of streams or its bandwidth changes what the card measures,
 * as a movement would. So only packets of the commonest form are used.
 */
final class Link {
  /** Frames a second that hold the speeds of a body in bed, in any Wi-Fi band. */
  private static final int FULL_RATE = 50;

  /** Packets that are closer than this tell no more than one. */
  private static final double BURST_MILLIS = 12;

  private static final double LONGEST_GAP_MILLIS = 2500;
  private static final double SURVEY_SHARE = 0.1;
  private static final double DAY_MILLIS = 86_400_000;

  private final Input input;
  private final OptionalDouble packetsASecond;
  private final Form form;
  private final Tally tally;

  private record Form(int streams, boolean wide, boolean paired) {
    static Form of(Packet packet) {
      return new Form(packet.streams(), packet.wide(), packet.chains() > 1);
    }
  }

  private static final class Tally {
    private final double first;
    private double last;
    private double covered;
    private long steps;

    Tally(double first) {
      this.first = first;
      last = first;
    }

    void add(double time) {
      if (time - last >= BURST_MILLIS) {
        if (time - last <= LONGEST_GAP_MILLIS) {
          covered += time - last;
          steps++;
        }
        last = time;
      }
    }
  }

  /** Goes through the file once, to check it and to find its form and rate. */
  Link(Input input, OptionalDouble packetsASecond) {
    this.input = input;
    this.packetsASecond = packetsASecond;
    Map<Form, Tally> tallies = new LinkedHashMap<>();
    timed(
        0,
        SURVEY_SHARE,
        (packet, time) -> tallies.computeIfAbsent(Form.of(packet), f -> new Tally(time)).add(time));
    Map.Entry<Form, Tally> commonest =
        Collections.max(tallies.entrySet(), Comparator.comparingLong(e -> e.getValue().steps));
    form = commonest.getKey();
    tally = commonest.getValue();
    double length = tally.last - tally.first;
    if (tally.steps == 0 || length > Math.max(DAY_MILLIS, 100 * tally.covered)) {
      throw UserException.invalid(
          input.name()
              + " has no run of packets less than 2.5 s apart, or its clock is wrong;"
              + " send more packets, or give their number a second as the option rate");
    }
    input.checkTimes(span().start(), (double) span().end());
  }

  /** Whether there are two antennas or more, to take a ratio of. */
  boolean paired() {
    return form.paired();
  }

  /** Frames a second: 50, or fewer if the packets are. */
  int rate() {
    return (int) Math.max(1, Math.min(FULL_RATE, Math.round(1000.0 * tally.steps / tally.covered)));
  }

  Interval span() {
    return new Interval(
        input.origin() + (long) tally.first,
        input.origin() + (long) Math.ceil(tally.last + 1000.0 / rate()));
  }

  /** Fills a frame from each packet, and resamples the frames. */
  void read(int channels, BiConsumer<Packet, double[]> fill, FrameSink sink) {
    var resampler = new Resampler(channels, rate(), LONGEST_GAP_MILLIS, sink);
    double[] frame = new double[channels];
    timed(
        SURVEY_SHARE,
        1,
        (packet, time) -> {
          if (Form.of(packet).equals(form)) {
            fill.accept(packet, frame);
            resampler.accept(input.origin() + time, frame);
          }
        });
    resampler.finish();
  }

  /** One pass over the file, which moves the progress from one share to another. */
  private void timed(double from, double to, ObjDoubleConsumer<Packet> sink) {
    var clock = new PacketClock(packetsASecond);
    var pass = input.reporting(share -> input.progress().accept(from + share * (to - from)));
    CsiFile.read(
        pass,
        packet -> {
          double time = clock.millis(packet.clock());
          if (!Double.isNaN(time)) {
            sink.accept(packet, time);
          }
        });
  }
}
