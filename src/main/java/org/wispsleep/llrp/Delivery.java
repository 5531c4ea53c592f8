package org.wispsleep.llrp;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.llrp.ltk.generated.parameters.UTCTimestamp;
import org.llrp.ltk.generated.parameters.Uptime;

/** Puts a link's tag reports on the host's clock and hands them to the sink. */
final class Delivery {
  /** A reader may leave out a time that equals the last, but only a report this close can. */
  private static final long SAME_MOMENT = 100;

  private final boolean trustClock;
  private final InstantSource hostClock;
  private final Consumer<TagReport> sink;
  private final LinkState state;
  private final ReaderClock utc = new ReaderClock();
  private final ReaderClock uptime = new ReaderClock();
  private final Standstill standstill = new Standstill();
  private final List<TagReport> tags = new ArrayList<>();
  private ReportDecoder decoder = new ReportDecoder();
  private long lastStamped = ReportDecoder.NO_TIME;
  private long lastStampedTicks;
  private long antennasHeard;

  Delivery(boolean trustClock, InstantSource hostClock, Consumer<TagReport> sink, LinkState state) {
    this.trustClock = trustClock;
    this.hostClock = hostClock;
    this.sink = sink;
    this.state = state;
  }

  /** Forgets the fields of an earlier connection, and takes the stamp of a new one's greeting. */
  void greeted(Parameters event) {
    decoder = new ReportDecoder();
    event
        .first(UTCTimestamp.TYPENUM, UTCTimestamp::new)
        .ifPresent(time -> greeted(false, time.getMicroseconds().toLong() / 1000));
    event
        .first(Uptime.TYPENUM, Uptime::new)
        .ifPresent(time -> greeted(true, time.getMicroseconds().toLong() / 1000));
  }

  private void greeted(boolean isUptime, long stamp) {
    if (isUptime || !trustClock) {
      ReaderClock clock = isUptime ? uptime : utc;
      clock.greeted(stamp, hostClock.millis(), Timings.ticks());
      state.clock(clock.offset(), isUptime);
    }
  }

  void inventoryStarts(List<Integer> frequencies) {
    decoder.frequencies(frequencies);
    antennasHeard = 0;
    utc.inventoryStarts();
    uptime.inventoryStarts();
  }

  /** Whether the reader has been giving its reports times. */
  boolean isStamped() {
    return lastStamped != ReportDecoder.NO_TIME;
  }

  /** Delivers the report that the buffer shows. */
  void report(FrameBuffer frame) {
    tags.clear();
    if (!decoder.decode(frame.array(), frame.bodyStart(), frame.bodyEnd(), tags)) {
      state.warnForAWhile(
          "damaged",
          "it sent a damaged tag report, so some reads were lost; restart the reader or update its"
              + " firmware if this goes on");
    }
    long host = hostClock.millis();
    long ticks = Timings.ticks();
    long newest = newest();
    boolean stopped =
        newest != ReportDecoder.NO_TIME && !trusted() && standstill.observe(newest, ticks);
    if (stopped) {
      lastStamped = ReportDecoder.NO_TIME;
      state.warnForAWhile(
          "stopped",
          "its clock stands still, so reads take the time of their arrival; set its clock, or"
              + " restart the reader");
    }
    long offset = stopped ? 0 : offset(newest, host, ticks);
    for (int i = 0; i < tags.size(); i++) {
      TagReport tag = tags.get(i);
      if (tag.time() != ReportDecoder.NO_TIME && !stopped) {
        lastStamped = tag.time() + offset;
        lastStampedTicks = ticks;
      }
      boolean stamped =
          lastStamped != ReportDecoder.NO_TIME && ticks - lastStampedTicks <= SAME_MOMENT;
      deliver(tag.at(stamped ? lastStamped : host));
    }
  }

  private long newest() {
    long newest = ReportDecoder.NO_TIME;
    for (int i = 0; i < tags.size(); i++) {
      newest = Math.max(newest, tags.get(i).time());
    }
    return newest;
  }

  private boolean trusted() {
    return trustClock && !decoder.uptime();
  }

  private long offset(long newest, long host, long ticks) {
    if (newest == ReportDecoder.NO_TIME || trusted()) {
      return 0;
    }
    ReaderClock clock = decoder.uptime() ? uptime : utc;
    clock.observe(newest, host, ticks);
    state.clock(clock.offset(), decoder.uptime());
    return clock.offset();
  }

  private void deliver(TagReport tag) {
    if (state.isClosed()) {
      return;
    }
    int port = tag.antenna();
    if (port > 0 && port < Long.SIZE && (antennasHeard & 1L << port) == 0) {
      antennasHeard |= 1L << port;
      // A read proves an antenna, even on a reader that cannot sense one and lists none.
      state.antennaFound(port, true);
    }
    try {
      sink.accept(tag);
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError e) {
      state.warnForAWhile("sink", "some of its reads could not be processed: " + e);
    }
    // An interrupt that the sink left pending would close the socket.
    Thread.interrupted();
    state.countReport();
  }
}
