package org.wispsleep.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.wispsleep.testing.Needs;

/** A real nginx on loopback, with all of its files in one folder. */
final class Nginx implements AutoCloseable {
  private static final String FRAME =
      """
      daemon off;
      master_process off;
      pid nginx.pid;
      events {}
      http {
        access_log off;
        client_body_temp_path body;
        proxy_temp_path proxy;
        fastcgi_temp_path fastcgi;
        scgi_temp_path scgi;
        uwsgi_temp_path uwsgi;
        %s
      }
      """;

  private final int port;
  private final Process process;

  /** Starts with the {@code server} block that is made for a free port. */
  Nginx(Path folder, IntFunction<String> server) throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path settings =
        Files.writeString(folder.resolve("nginx.conf"), FRAME.formatted(server.apply(port)));
    Path log = folder.resolve("nginx.log");
    process =
        new ProcessBuilder(
                Needs.program("nginx").toString(), "-p", folder + "/", "-c", settings.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    await().until(() -> Files.exists(folder.resolve("nginx.pid")) || !process.isAlive());
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  int port() {
    return port;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
