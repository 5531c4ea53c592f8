package org.wispsleep.simulator.reader;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.enumerations.ConnectionAttemptStatusType;
import org.llrp.ltk.generated.parameters.ConnectionAttemptEvent;
import org.wispsleep.error.UserException;
import org.wispsleep.wisp.Read;

/**
 * An LLRP reader on loopback, like a Speedway R420, that reports the reads it is fed.
 *
 * <p>It takes one client at a time, checks requests against its capabilities, and reports the
 * fields that the ROSpec selects. A read on an antenna that is unused or unplugged is not made, and
 * a frequency becomes the nearest channel. Stop triggers and tag filters are not simulated.
 */
public final class SimulatedReader implements AutoCloseable {
  private static final int BATCH = 256;

  private final ServerSocket server;
  private final Device device;
  private final List<Client> clients = new CopyOnWriteArrayList<>();
  private final Pacer pacer = new Pacer(stream -> thread("stream", stream), this::report);
  private final AtomicLong sent = new AtomicLong();
  private final Object changed = new Object();
  private volatile @Nullable Client client;

  private SimulatedReader(ServerSocket server, Device device) {
    this.server = server;
    this.device = device;
  }

  /** Starts a sound reader on a port, or on any free one for 0. */
  public static SimulatedReader start(int port) {
    return start(port, Set.of());
  }

  /** Starts a reader with faults. Several events happen five seconds apart. */
  public static SimulatedReader start(int port, Set<Fault> faults) {
    return start(port, new Device(Hardware.speedway(faults), faults));
  }

  /** Starts a reader that serves, and abides by, a whole GET_READER_CAPABILITIES_RESPONSE frame. */
  public static SimulatedReader start(int port, Set<Fault> faults, byte[] capabilities) {
    return start(port, new Device(new Hardware(capabilities), faults));
  }

  private static SimulatedReader start(int port, Device device) {
    try {
      var reader =
          new SimulatedReader(new ServerSocket(port, 16, InetAddress.getLoopbackAddress()), device);
      reader.thread("accept", reader::accept).start();
      return reader;
    } catch (IOException | IllegalArgumentException e) {
      throw UserException.unavailable(
          "the simulated reader cannot listen on port "
              + port
              + " ("
              + e.getMessage()
              + "); choose another port",
          e);
    }
  }

  public int port() {
    return server.getLocalPort();
  }

  /** How many reads have been reported. */
  public long sent() {
    return sent.get();
  }

  /** The last 64 frames that clients sent, oldest first. */
  public List<byte[]> requests() {
    return device.requests();
  }

  /** Waits until a client has started an inventory, and throws a UserException if none does. */
  public void awaitInventory(Duration timeout) {
    if (inventorying(timeout.toMillis()) == null) {
      throw UserException.unavailable(
          "no client started an inventory on the simulated reader at port "
              + port()
              + " within "
              + timeout.toSeconds()
              + " s; check the reader's host and port in the settings",
          null);
    }
  }

  /**
   * Reports reads as fast as the socket takes them, with their own times as the reader's clock.
   * Waits whenever no inventory runs, and returns early if closed or interrupted.
   *
   * @return how many were reported
   */
  public long send(Iterator<Read> reads) {
    long total = 0;
    List<Read> batch = new ArrayList<>();
    while (reads.hasNext() || !batch.isEmpty()) {
      Client current = inventorying(Long.MAX_VALUE);
      if (current == null) {
        break;
      }
      while (batch.size() < BATCH && reads.hasNext()) {
        batch.add(reads.next());
      }
      int count = current.report(batch);
      if (count >= 0) {
        total += count;
        sent.addAndGet(count);
        batch.clear();
      }
    }
    return total;
  }

  /**
   * Reports reads in the background, the first one now and the rest {@code speed} times as fast as
   * they were made. Each keeps its distance from the first on the reader's clock, which so runs at
   * that speed too. Reads that fall due while no inventory runs are lost.
   */
  public void stream(Iterator<Read> reads, double speed) {
    if (!(speed > 0)) {
      throw UserException.invalid("the speed must be above 0, not " + speed);
    }
    pacer.fromNow(reads, speed);
  }

  /** Like {@link #stream}, but reports each read when the wall clock reaches its own time. */
  public void streamAsTimed(Iterator<Read> reads) {
    pacer.asTimed(reads);
  }

  /** Makes a fault that {@linkplain Fault#isEvent is an event} happen to the present client. */
  public void inject(Fault fault) {
    connected().inject(fault);
  }

  /** Plugs an antenna in or out, and tells the client if there is one. */
  public void plug(int antenna, boolean in) {
    Client current = client;
    if (current == null) {
      device.plug(antenna, in);
    } else {
      current.plug(antenna, in);
    }
  }

  @Override
  public void close() {
    try {
      server.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      clients.forEach(Client::close);
      pacer.close();
      signal();
    }
  }

  private Client connected() {
    Client current = client;
    if (current == null) {
      throw new IllegalStateException("no client has connected");
    }
    return current;
  }

  /** A read that falls due while no inventory runs is lost. */
  private void report(Read read) {
    Client current = client;
    if (current != null) {
      sent.addAndGet(Math.max(0, current.report(List.of(read))));
    }
  }

  private @Nullable Client inventorying(long patience) {
    long start = System.nanoTime();
    synchronized (changed) {
      while (!server.isClosed() && !Thread.currentThread().isInterrupted()) {
        Client current = client;
        if (current != null && current.isInventorying()) {
          return current;
        }
        long left = patience - (System.nanoTime() - start) / 1_000_000;
        if (left <= 0) {
          break;
        }
        try {
          changed.wait(left);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
      }
    }
    return null;
  }

  private void signal() {
    synchronized (changed) {
      changed.notifyAll();
    }
  }

  private void accept() {
    while (!server.isClosed()) {
      try {
        admit(server.accept());
      } catch (IOException closedOrHungUp) {
        LockSupport.parkNanos(10_000_000);
      }
    }
  }

  private void admit(Socket socket) throws IOException {
    Client current = client;
    if (device.isAway()) {
      socket.close();
    } else if ((current != null && !current.isGone()) || device.takeRefusal()) {
      try (socket) {
        socket
            .getOutputStream()
            .write(
                device.event(
                    ConnectionAttemptEvent.TYPENUM,
                    wire ->
                        wire.u16(
                            ConnectionAttemptStatusType
                                .Failed_A_Client_Initiated_Connection_Already_Exists)));
      }
      if (current != null) {
        current.announce(
            ConnectionAttemptEvent.TYPENUM,
            wire -> wire.u16(ConnectionAttemptStatusType.Another_Connection_Attempted));
      }
    } else {
      var next = new Client(socket, device, this::signal);
      clients.add(next);
      client = next;
      if (server.isClosed()) {
        next.close();
      }
      thread(
              "client",
              () -> {
                next.run();
                clients.remove(next);
              })
          .start();
    }
  }

  private Thread thread(String job, Runnable task) {
    var thread = new Thread(task, "simulated-reader-" + port() + "-" + job);
    thread.setDaemon(true);
    return thread;
  }
}
