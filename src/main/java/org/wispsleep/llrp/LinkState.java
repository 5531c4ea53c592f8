package org.wispsleep.llrp;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.llrp.ReaderStatus.State;

/** What a link's thread has found, kept for the status and told once to the log. */
final class LinkState {
  private static final Logger LOG = LoggerFactory.getLogger(ReaderLink.class);
  private static final int MOST_REMEMBERED = 16;

  private record Warning(String text, long untilTicks) {}

  private final String name;
  private final InstantSource clock;
  private final Timings timings;
  private final AtomicLong reports = new AtomicLong();
  private final Map<String, Warning> warnings = new LinkedHashMap<>();
  private final Antennas antennas = new Antennas();

  /** What the log has been told since the link last held, so that retries do not repeat it. */
  private final Set<String> logged = new HashSet<>();

  private volatile State state = State.CONNECTING;
  private volatile long clockOffset;
  private volatile boolean uptime;
  private long since;
  private @Nullable String lastError;
  private long lastErrorTime;
  private @Nullable ReaderInfo info;
  private int reconnects;

  LinkState(ReaderSettings settings, InstantSource clock, Timings timings) {
    this.name = "reader \"" + settings.id() + "\" at " + settings.host() + ":" + settings.port();
    this.clock = clock;
    this.timings = timings;
    this.since = clock.millis();
  }

  synchronized ReaderStatus status() {
    long now = Timings.ticks();
    List<String> current =
        new ArrayList<>(state == State.CONNECTED ? antennas.warnings() : List.of());
    warnings.values().stream()
        .filter(w -> now < w.untilTicks())
        .forEach(w -> current.add(w.text()));
    ReaderInfo shown = info == null ? null : info.with(antennas.connected(), notes(info));
    return new ReaderStatus(
        state,
        since,
        lastError,
        lastErrorTime,
        current,
        shown,
        reports.get(),
        reconnects,
        clockOffset);
  }

  boolean isClosed() {
    return state == State.CLOSED;
  }

  void countReport() {
    reports.incrementAndGet();
  }

  void clock(long offset, boolean isUptime) {
    if (offset != clockOffset || isUptime != uptime) {
      boolean stepped = Math.abs(offset - clockOffset) > 2_000;
      clockOffset = offset;
      uptime = isUptime;
      if (stepped) {
        tell(
            offset == 0
                ? "its clock agrees with this computer's again"
                : "its clock differs from this computer's; its times are corrected",
            false);
      }
    }
  }

  synchronized void connected(ReaderInfo started, List<Integer> antennasInUse) {
    reconnects += info == null ? 0 : 1;
    info = started;
    enter(State.CONNECTED);
    antennas.use(antennasInUse);
    tell(
        "reading tags (%s %s, mode %s, %s dBm)"
            .formatted(started.maker(), started.model(), started.mode(), started.powerDbm()),
        false);
    started.notes().forEach(note -> tell(note, false));
    antennas.warnings().forEach(warning -> tell(warning, true));
  }

  synchronized void failed(String reason) {
    if (state == State.CONNECTED && held()) {
      logged.clear();
    }
    lastError = name + ": " + reason;
    lastErrorTime = clock.millis();
    warnings.values().removeIf(warning -> warning.untilTicks() == Long.MAX_VALUE);
    enter(State.RETRYING);
    tell(reason + " (retrying)", true);
  }

  /** Whether the inventory has run for long enough to call the last trouble over. */
  synchronized boolean held() {
    return state == State.CONNECTED && Math.abs(clock.millis() - since) >= timings.dead();
  }

  synchronized void closed() {
    warnings.clear();
    enter(State.CLOSED);
  }

  synchronized void antennaFound(int port, boolean connected) {
    antennas.set(port, connected);
  }

  synchronized void antennaChanged(int port, boolean connected) {
    List<String> before = antennas.warnings();
    antennas.changed(port, connected);
    if (state == State.CONNECTED && !antennas.warnings().equals(before)) {
      if (connected) {
        before.forEach(logged::remove);
        LOG.info("{}: antenna {} is plugged in", name, port);
      }
      antennas.warnings().forEach(warning -> tell(warning, true));
    }
  }

  /** Raises a warning that lasts as long as the connection. */
  synchronized void warn(String kind, String text) {
    warnings.put(kind, new Warning(text, Long.MAX_VALUE));
    tell(text, true);
  }

  /** Raises a warning about something that happened; it lapses unless that happens again. */
  synchronized void warnForAWhile(String kind, String text) {
    long now = Timings.ticks();
    Warning before = warnings.put(kind, new Warning(text, now + timings.warning()));
    if (before == null || now >= before.untilTicks()) {
      LOG.warn("{}: {}", name, text);
    }
  }

  private List<String> notes(ReaderInfo started) {
    List<String> notes = new ArrayList<>(started.notes());
    long offset = clockOffset;
    if (uptime) {
      notes.add("its clock counts uptime; its times are mapped to this computer's clock");
    } else if (offset != 0) {
      long seconds = Math.round(Math.abs(offset) / 1000.0);
      notes.add(
          "its clock is %s %s this computer's; its times are corrected"
              .formatted(
                  seconds < 172_800 ? seconds + " s" : seconds / 86_400 + " days",
                  offset > 0 ? "behind" : "ahead of"));
    }
    return notes;
  }

  private void enter(State next) {
    if (state != next && state != State.CLOSED) {
      state = next;
      since = clock.millis();
    }
  }

  private synchronized void tell(String text, boolean warning) {
    if (logged.size() >= MOST_REMEMBERED) {
      logged.clear();
    }
    if (!logged.add(text)) {
      return;
    }
    if (warning) {
      LOG.warn("{}: {}", name, text);
    } else {
      LOG.info("{}: {}", name, text);
    }
  }
}
