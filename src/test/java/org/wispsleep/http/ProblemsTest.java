package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.javalin.Javalin;
import java.io.UncheckedIOException;
import java.net.URI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.wispsleep.error.UserException;
import org.wispsleep.testing.Api;

class ProblemsTest {
  private final Javalin app =
      Javalin.create(
              config -> {
                Problems.install(config);
                config.routes.get(
                    "/{failure}/{bytes}",
                    context -> {
                      context
                          .outputStream()
                          .write(new byte[Integer.parseInt(context.pathParam("bytes"))]);
                      if (context.pathParam("failure").equals("memory")) {
                        throw new OutOfMemoryError("Java heap space");
                      }
                      throw UserException.unavailable("the store failed", null);
                    });
              })
          .start("127.0.0.1", 0);
  private final Api api = new Api(URI.create("http://127.0.0.1:" + app.port()));

  @AfterEach
  void stop() {
    app.stop();
  }

  @Test
  void aFailureReplacesAnAnswerThatHasNotLeftYet() {
    assertThat(api.get("/store/10").problem(503)).isEqualTo("the store failed");
    assertThat(api.get("/memory/10").problem(503)).contains("-Xmx");
  }

  @Test
  void aDownloadThatFailsHalfWayDoesNotEndAsIfItWereWhole() {
    assertThatThrownBy(() -> api.get("/store/1000000")).isInstanceOf(UncheckedIOException.class);
    assertThatThrownBy(() -> api.get("/memory/1000000")).isInstanceOf(UncheckedIOException.class);
  }
}
