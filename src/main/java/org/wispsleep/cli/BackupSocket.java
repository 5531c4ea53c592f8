package org.wispsleep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  private final Path file;
  private final ServerSocket server;
  private final String key = UUID.randomUUID().toString();

  /**
   * Starts listening. Without the file, the service still runs, since a full disk must not stop
   * that.
   */
  BackupSocket(Path folder, Consumer<OutputStream> backup) {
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
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(address.group(1)))) {
      socket.getOutputStream().write(address.group(2).getBytes(UTF_8));
      socket.getInputStream().transferTo(out);
      return true;
    }
  }

  private void serve(Consumer<OutputStream> backup) {
    byte[] expected = key.getBytes(UTF_8);
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        socket.setSoTimeout(KEY_MILLIS);
        if (MessageDigest.isEqual(expected, socket.getInputStream().readNBytes(expected.length))) {
          backup.accept(socket.getOutputStream());
        }
      } catch (IOException | RuntimeException e) {
        if (!server.isClosed()) {
          LOG.warn("A backup was not finished: {}", Causes.describe(e));
        }
      }
    }
  }

  @Override
  public void close() {
    try {
      server.close();
      Files.deleteIfExists(file);
    } catch (IOException e) {
      LOG.warn("Cannot remove {}: {}", file, Causes.describe(e));
    }
  }
}
