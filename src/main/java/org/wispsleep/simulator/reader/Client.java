package org.wispsleep.simulator.reader;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.enumerations.ConnectionAttemptStatusType;
import org.llrp.ltk.generated.enumerations.NotificationEventType;
import org.llrp.ltk.generated.messages.KEEPALIVE;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.llrp.ltk.generated.parameters.AntennaEvent;
import org.llrp.ltk.generated.parameters.ConnectionAttemptEvent;
import org.llrp.ltk.generated.parameters.ReportBufferOverflowErrorEvent;
import org.llrp.ltk.generated.parameters.TagReportData;
import org.llrp.ltk.types.SignedShort;
import org.wispsleep.wisp.Read;

/** The simulated reader's end of one connection. */
final class Client {
  private static final int MAX_REQUEST = 1 << 16;
  private static final int EVENT_DELAY = 5_000;
  private static final int HOLD_MILLIS = 3_000;
  private static final int LOST_IN_OVERFLOW = 20;
  private static final int REPORT = RO_ACCESS_REPORT.TYPENUM.intValue();

  private final Socket socket;
  private final Device device;
  private final Responder responder;
  private final Runnable onInventory;

  /** Fair, so that a replay at full speed leaves room for answers. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private final ByteArrayOutputStream held = new ByteArrayOutputStream();
  private volatile @Nullable ReportWriter writer;
  private volatile boolean gone;
  private long nextKeepalive;
  private long nextEvent;
  private long heldUntil;
  private int toLose;

  Client(Socket socket, Device device, Runnable onInventory) {
    this.socket = socket;
    this.device = device;
    this.responder = new Responder(device);
    this.onInventory = onInventory;
  }

  /** Whether the reader is free for another client. */
  boolean isGone() {
    return gone;
  }

  boolean isInventorying() {
    return writer != null && !gone;
  }

  /** Serves requests until the connection ends. */
  void run() {
    try (socket) {
      socket.setTcpNoDelay(true);
      var in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 1024));
      announce(
          ConnectionAttemptEvent.TYPENUM, wire -> wire.u16(ConnectionAttemptStatusType.Success));
      while (!responder.finished()) {
        byte[] request = read(in, tick());
        if (request != null) {
          answer(request);
        }
      }
    } catch (IOException ended) {
      gone = true;
    }
  }

  /** Reports those of the reads that the inventory sees, and counts them; -1 if none runs. */
  int report(List<Read> reads) {
    lock.lock();
    try {
      ReportWriter reports = writer;
      if (reports == null || gone) {
        return -1;
      }
      List<Read> seen = new ArrayList<>(reads.size());
      for (Read read : reads) {
        if (toLose > 0) {
          toLose--;
        } else if (reports.sees(read)) {
          seen.add(read);
        }
      }
      held.writeBytes(reports.write(seen));
      if (System.currentTimeMillis() >= heldUntil) {
        flush();
      }
      return gone ? -1 : seen.size();
    } finally {
      lock.unlock();
    }
  }

  /** Makes an event happen. */
  void inject(Fault fault) {
    lock.lock();
    try {
      switch (fault) {
        case SILENCE -> gone = true;
        case REBOOT -> {
          device.reboot();
          close();
        }
        case CLOCK_STEP -> device.shiftClock(-3_600_000);
        case DELAYED_REPORTS -> heldUntil = System.currentTimeMillis() + HOLD_MILLIS;
        case ANTENNA_UNPLUGGED -> plug(2, false);
        case BUFFER_OVERFLOW -> {
          toLose = LOST_IN_OVERFLOW;
          announce(ReportBufferOverflowErrorEvent.TYPENUM, wire -> {});
        }
        case OVERSIZED_FRAME ->
            write(new Wire().u16(1 << 10 | REPORT).u32(2_000_000_000).u32(0).toArray());
        case MALFORMED_FRAME ->
            write(
                Wire.frame(
                    REPORT, 0, wire -> wire.u16(TagReportData.TYPENUM.intValue()).u16(500).u64(0)));
        case GARBAGE -> write("this is not LLRP".getBytes(StandardCharsets.US_ASCII));
        default ->
            throw new IllegalArgumentException(fault + " is a trait, to be given at the start");
      }
    } finally {
      lock.unlock();
    }
  }

  void plug(int antenna, boolean in) {
    lock.lock();
    try {
      device.plug(antenna, in);
      if (responder.wants(NotificationEventType.Antenna_Event)) {
        announce(AntennaEvent.TYPENUM, wire -> wire.u8(in ? 1 : 0).u16(antenna));
      }
    } finally {
      lock.unlock();
    }
  }

  /** Sends a reader event. */
  void announce(SignedShort type, Consumer<Wire> body) {
    write(device.event(type, body));
  }

  void close() {
    gone = true;
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte @Nullable [] read(DataInputStream in, int patience) throws IOException {
    socket.setSoTimeout(patience);
    int first;
    try {
      first = in.readUnsignedByte();
    } catch (SocketTimeoutException idle) {
      return null;
    }
    socket.setSoTimeout(10_000);
    byte second = in.readByte();
    int length = in.readInt();
    if (length < Wire.HEADER || length > MAX_REQUEST) {
      throw new IOException("not an LLRP request");
    }
    byte[] frame = ByteBuffer.allocate(length).put((byte) first).put(second).putInt(length).array();
    in.readFully(frame, 6, length - 6);
    return frame;
  }

  private void answer(byte[] request) {
    if (gone) {
      return;
    }
    device.record(request);
    lock.lock();
    try {
      byte[] reply = responder.answer(request);
      Inventory running = responder.running();
      if (running == null) {
        flush();
        writer = null;
      }
      write(reply);
      if (responder.finished()) {
        gone = true;
      }
      if (running != null && writer == null) {
        writer = new ReportWriter(running, device);
        nextEvent = System.currentTimeMillis() + EVENT_DELAY;
        onInventory.run();
      }
    } finally {
      lock.unlock();
    }
  }

  /** Does what has fallen due, and returns the milliseconds until it should be called again. */
  private int tick() {
    lock.lock();
    try {
      long now = System.currentTimeMillis();
      int period = responder.keepaliveMillis();
      if (period > 0 && now >= nextKeepalive) {
        if (nextKeepalive != 0) {
          write(Wire.frame(KEEPALIVE.TYPENUM.intValue(), 0, wire -> {}));
        }
        nextKeepalive = now + period;
      }
      if (now >= heldUntil) {
        flush();
      }
      if (isInventorying() && now >= nextEvent) {
        nextEvent = now + EVENT_DELAY;
        device.takeEvent().ifPresent(this::inject);
      }
      return (int) Math.min(1_000, period > 0 ? nextKeepalive - now : Long.MAX_VALUE);
    } finally {
      lock.unlock();
    }
  }

  private void flush() {
    write(held.toByteArray());
    held.reset();
  }

  private void write(byte[] bytes) {
    lock.lock();
    try {
      int piece = device.has(Fault.SPLIT_FRAMES) ? 7 : bytes.length;
      for (int at = 0; at < bytes.length && !gone; at += piece) {
        socket.getOutputStream().write(bytes, at, Math.min(piece, bytes.length - at));
        if (piece < bytes.length) {
          LockSupport.parkNanos(100_000);
        }
      }
    } catch (IOException ended) {
      gone = true;
    } finally {
      lock.unlock();
    }
  }
}
