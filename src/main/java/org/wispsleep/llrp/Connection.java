package org.wispsleep.llrp;

import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.types.LLRPMessage;
import org.llrp.ltk.types.UnsignedInteger;

/**
 * One TCP connection to a reader, used by one thread. Every wait has a deadline, and ends early
 * when the selector is woken and the thread unparked.
 */
final class Connection implements AutoCloseable {
  private static final long GATHER_NANOS = 80_000_000;

  private final SocketChannel channel;
  private final Selector selector;
  private final FrameBuffer frame = new FrameBuffer();
  private long lastHeard = Timings.ticks();
  private boolean drained;
  private boolean flowing;
  private boolean gathering;

  Connection(Selector selector) throws IOException {
    this.selector = selector;
    this.channel = SocketChannel.open();
  }

  void connect(String host, int port, int timeout, BooleanSupplier cancelled) throws IOException {
    var address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new LinkException(
          "the name "
              + host
              + " is unknown on this network; check host in the settings, or give the reader's IP"
              + " address");
    }
    channel.configureBlocking(false).register(selector, SelectionKey.OP_CONNECT);
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
    long deadline = Timings.ticks() + timeout;
    try {
      boolean open = channel.connect(address);
      while (!open && Timings.ticks() < deadline && !cancelled.getAsBoolean()) {
        await(deadline);
        open = channel.finishConnect();
      }
    } catch (ConnectException e) {
      throw new LinkException(
          "the connection was refused; check host and port, wait if the reader is starting, and"
              + " check that LLRP is switched on (an Impinj R700 ships with it off)",
          e);
    } catch (IOException e) {
      throw new LinkException(
          "it cannot be reached ("
              + e.getMessage()
              + "); check its power, its network cable and host in the settings",
          e);
    }
    if (!channel.isConnected()) {
      throw new LinkException(
          "it does not answer; check its power, its network cable and host in the settings");
    }
    channel.register(selector, SelectionKey.OP_READ);
    lastHeard = Timings.ticks();
  }

  /** The next frame, or null if none is whole after one wait, which the deadline bounds. */
  @Nullable FrameBuffer poll(long deadline) throws IOException {
    if (frame.next()) {
      return frame;
    }
    if (drained && gathering && flowing) {
      LockSupport.parkNanos(GATHER_NANOS);
    } else if (drained) {
      await(deadline);
    }
    int count = frame.fill(channel);
    flowing = count > 0;
    if (count < 0) {
      throw new EOFException("closed by the reader");
    }
    drained = count < 1024;
    if (!frame.next()) {
      return null;
    }
    lastHeard = Timings.ticks();
    return frame;
  }

  /**
   * Whether to let a steady flow gather for 80 ms between reads of the socket. Waking the thread
   * costs far more than decoding a report.
   */
  void gather(boolean on) {
    gathering = on;
  }

  /** When a whole frame last arrived, in ticks. */
  long lastHeard() {
    return lastHeard;
  }

  void send(LLRPMessage message, int id) throws IOException {
    message.setMessageID(new UnsignedInteger(Integer.toUnsignedLong(id)));
    ByteBuffer bytes;
    try {
      bytes = ByteBuffer.wrap(message.encodeBinary());
    } catch (InvalidLLRPMessageException e) {
      throw new IllegalStateException("cannot encode " + message.getName(), e);
    }
    long deadline = Timings.ticks() + 1_000;
    channel.write(bytes);
    while (bytes.hasRemaining()) {
      if (Timings.ticks() > deadline) {
        throw new LinkException(
            "it has stopped taking requests; restart the reader if this goes on");
      }
      LockSupport.parkNanos(10_000_000);
      channel.write(bytes);
    }
  }

  private void await(long deadline) throws IOException {
    selector.select(key -> {}, Math.max(1, deadline - Timings.ticks()));
  }

  @Override
  public void close() throws IOException {
    channel.close();
    // A registered channel keeps its socket until the selector next runs.
    selector.selectNow(key -> {});
  }
}
