package org.wispsleep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.store.PrivateFiles;

/**
 * Lets {@code backup} reach a store that a running service has locked. The service listens on a
 * loopback port, and leaves that port and a one-off key in the private data folder. So a backup
 * needs the right to read that folder, and neither a token nor a certificate.
 */
final class BackupSocket implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BackupSocket.class);
  private static final String FILE = "wispsleep.door";
  private static final int KEY_MILLIS = 2_000;

  /** Small, so that a slow receiver is seen to take each piece. */
  private static final int BUFFER_BYTES = 1 << 16;

  /** A receiver that takes nothing for this long is dropped, since an erasure waits for it. */
  private static final Duration LONGEST_STALL = Duration.ofMinutes(2);

  private final Path file;
  private final Duration longestStall;
  private volatile @Nullable Socket receiver;
  private final ServerSocket server;
  private final String key = UUID.randomUUID().toString();

  /**
   * Starts listening. Without the file, the service still runs, since a full disk must not stop
   * that.
   */
  BackupSocket(Path folder, Consumer<OutputStream> backup) {
    this(folder, backup, LONGEST_STALL);
  }

  BackupSocket(Path folder, Consumer<OutputStream> backup, Duration longestStall) {
    this.longestStall = longestStall;
    file = folder.resolve(FILE);
    try {
      server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    try {
      PrivateFiles.restrict(Files.writeString(file, ""));
      Files.writeString(file, server.getLocalPort() + " " + key);
    } catch (IOException e) {
      LOG.warn(
          "`backup` will not work until the next start: cannot write {}: {}",
          file,
          Causes.describe(e));
    }
    Thread thread = new Thread(() -> serve(backup), "backup socket");
    thread.setDaemon(true);
    thread.start();
  }

  /** Copies a backup from the service that has a data folder, and says whether there is one. */
  static boolean fetch(Path folder, OutputStream out) throws IOException {
    Path file = folder.resolve(FILE);
    Matcher address =
        Pattern.compile("(\\d{1,5}) (.+)")
            .matcher(Files.exists(file) ? Files.readString(file) : "");
    if (!address.matches()) {
      return false;
    }
    try (Socket socket = new Socket()) {
      socket.setReceiveBufferSize(BUFFER_BYTES);
      socket.connect(
          new InetSocketAddress(
              InetAddress.getLoopbackAddress(), Integer.parseInt(address.group(1))));
      socket.getOutputStream().write(address.group(2).getBytes(UTF_8));
      socket.getInputStream().transferTo(out);
      return true;
    }
  }

  private void serve(Consumer<OutputStream> backup) {
    byte[] expected = key.getBytes(UTF_8);
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        receiver = socket;
        socket.setSendBufferSize(BUFFER_BYTES);
        socket.setSoTimeout(KEY_MILLIS);
        if (MessageDigest.isEqual(expected, socket.getInputStream().readNBytes(expected.length))) {
          backup.accept(droppedOnStall(socket));
        }
      } catch (IOException | RuntimeException e) {
        if (!server.isClosed()) {
          LOG.warn("A backup was not finished: {}", Causes.describe(e));
        }
      }
    }
  }

  private OutputStream droppedOnStall(Socket socket) throws IOException {
    return new FilterOutputStream(socket.getOutputStream()) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        CompletableFuture<Boolean> written = new CompletableFuture<>();
        CompletableFuture<Boolean> alarm =
            written
                .orTimeout(longestStall.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(
                    stalled -> {
                      LOG.warn(
                          "`backup` has taken nothing for {} s; check its disk, and run it again",
                          longestStall.toSeconds());
                      drop(socket);
                      return false;
                    });
        try {
          out.write(bytes, offset, length);
        } finally {
          written.complete(true);
          alarm.join();
        }
      }
    };
  }

  private static void drop(@Nullable Socket socket) {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      LOG.debug("The backup's connection was already broken", e);
    }
  }

  /** A backup in progress is cut off, which {@code backup} notices when it reads the file back. */
  @Override
  public void close() {
    try {
      server.close();
      drop(receiver);
      Files.deleteIfExists(file);
    } catch (IOException e) {
      LOG.warn("Cannot remove {}: {}", file, Causes.describe(e));
    }
  }
}
