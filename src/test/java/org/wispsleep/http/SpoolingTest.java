package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.javalin.Javalin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.error.UserException;
import org.wispsleep.testing.Api;

class SpoolingTest {
  /** More than a socket's buffers hold. */
  private final byte[] answer = new byte[12 << 20];

  private final Semaphore made = new Semaphore(0);
  private Javalin app;
  @TempDir Path folder;

  @AfterEach
  void stop() {
    app.stop();
  }

  @Test
  void anAnswerIsMadeToItsEndThoughItsClientNeverReads() throws IOException, InterruptedException {
    Api api = start(folder);
    try (Sockets sockets = new Sockets()) {
      sockets.send(api.address(), Sockets.request("GET /whole", ""));

      assertThat(made.tryAcquire(20, TimeUnit.SECONDS)).isTrue();
      assertThat(folder).isEmptyDirectory();
      assertThat(api.get("/whole").bytes()).isEqualTo(answer);
    }
  }

  @Test
  void withNoRoomOnDiskItStillArrivesWhole() {
    assertThat(start(folder.resolve("absent")).get("/whole").bytes()).isEqualTo(answer);
  }

  @Test
  void oneThatFailsHalfWayDoesNotEndAsIfItWereWhole() {
    Api api = start(folder);

    assertThatThrownBy(() -> api.get("/broken")).isInstanceOf(UncheckedIOException.class);
  }

  private Api start(Path scratch) {
    new Random(1).nextBytes(answer);
    app =
        Javalin.create(
                config -> {
                  Problems.install(config);
                  config.jetty.modifyServer(
                      server -> server.insertHandler(new Spooling(scratch, 64 << 20)));
                  config.routes.get(
                      "/{how}",
                      context -> {
                        for (int at = 0; at < answer.length; at += 1 << 16) {
                          context.outputStream().write(answer, at, 1 << 16);
                        }
                        if (context.pathParam("how").equals("broken")) {
                          throw UserException.unavailable("the store failed", null);
                        }
                        made.release();
                      });
                })
            .start("127.0.0.1", 0);
    return new Api(URI.create("http://127.0.0.1:" + app.port()));
  }
}
