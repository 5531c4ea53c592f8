package org.wispsleep.simulator.reader;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.llrp.ltk.generated.messages.READER_EVENT_NOTIFICATION;
import org.llrp.ltk.generated.parameters.ReaderEventNotificationData;
import org.llrp.ltk.generated.parameters.UTCTimestamp;
import org.llrp.ltk.generated.parameters.Uptime;
import org.llrp.ltk.types.SignedShort;

/** What a simulated reader keeps from one connection to the next. */
final class Device {
  private static final long YEAR_2000 = 946_684_800_000L;
  private static final int REBOOT_MILLIS = 2_000;
  private static final int REQUESTS_KEPT = 64;

  private final Hardware hardware;
  private final Set<Fault> faults;
  private final Set<Fault> pendingEvents = EnumSet.noneOf(Fault.class);
  private final Set<Integer> unplugged = ConcurrentHashMap.newKeySet();
  private final Deque<byte[]> requests = new ArrayDeque<>();
  private volatile long bootedAt = System.currentTimeMillis();
  private final AtomicLong clockShift = new AtomicLong();
  private final AtomicInteger specId = new AtomicInteger();
  private volatile long awayUntil;
  private int refusalsLeft;

  Device(Hardware hardware, Set<Fault> faults) {
    this.hardware = hardware;
    this.faults = Set.copyOf(faults);
    faults.stream().filter(Fault::isEvent).forEach(pendingEvents::add);
    refusalsLeft = faults.contains(Fault.BUSY) ? 3 : 0;
    specId.set(faults.contains(Fault.LEFTOVER_SPEC) ? 1 : 0);
  }

  Hardware hardware() {
    return hardware;
  }

  boolean has(Fault fault) {
    return faults.contains(fault);
  }

  /** The id of the one ROSpec that the reader has room for, or 0. */
  AtomicInteger specId() {
    return specId;
  }

  /** The reader's clock at a true time in Unix milliseconds. */
  long micros(long time) {
    long running = time - bootedAt;
    long clock =
        has(Fault.UPTIME_CLOCK) ? running : has(Fault.CLOCK_IN_2000) ? YEAR_2000 + running : time;
    return 1000 * (clock + clockShift.get()) + (has(Fault.CLOCK_DRIFT) ? 10 * running : 0);
  }

  void shiftClock(long millis) {
    clockShift.addAndGet(millis);
  }

  /** A READER_EVENT_NOTIFICATION stamped with the present time. */
  byte[] event(SignedShort type, Consumer<Wire> body) {
    long now = micros(System.currentTimeMillis());
    return Wire.frame(
        READER_EVENT_NOTIFICATION.TYPENUM.intValue(),
        0,
        frame ->
            frame.tlv(
                ReaderEventNotificationData.TYPENUM,
                data ->
                    data.tlv(
                            has(Fault.UPTIME_CLOCK) ? Uptime.TYPENUM : UTCTimestamp.TYPENUM,
                            w -> w.u64(now))
                        .tlv(type, body)));
  }

  boolean isPlugged(int antenna) {
    return !unplugged.contains(antenna);
  }

  void plug(int antenna, boolean in) {
    if (in) {
      unplugged.remove(antenna);
    } else {
      unplugged.add(antenna);
    }
  }

  void reboot() {
    bootedAt = System.currentTimeMillis();
    clockShift.set(0);
    specId.set(0);
    awayUntil = bootedAt + REBOOT_MILLIS;
  }

  boolean isAway() {
    return System.currentTimeMillis() < awayUntil;
  }

  /** Whether a supposed other client holds the reader against this attempt. */
  synchronized boolean takeRefusal() {
    boolean refuses = refusalsLeft > 0;
    refusalsLeft = Math.max(0, refusalsLeft - 1);
    return refuses;
  }

  /** The next event that was switched on and has yet to happen. */
  synchronized Optional<Fault> takeEvent() {
    Optional<Fault> next = pendingEvents.stream().findFirst();
    next.ifPresent(pendingEvents::remove);
    return next;
  }

  synchronized void record(byte[] request) {
    if (requests.size() == REQUESTS_KEPT) {
      requests.removeFirst();
    }
    requests.addLast(request);
  }

  synchronized List<byte[]> requests() {
    return requests.stream().map(byte[]::clone).toList();
  }
}
