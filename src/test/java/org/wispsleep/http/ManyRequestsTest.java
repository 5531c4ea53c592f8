package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.ServiceProcess;
import org.wispsleep.testing.Api;

/** A real process with a 64 MB heap, which ends if that ever runs out. */
class ManyRequestsTest {
  @TempDir Path folder;

  @Test
  void largeBodiesAndHalfSentRequestsLeaveTheServiceRunning()
      throws IOException, InterruptedException, ExecutionException {
    ExecutorService clients = Executors.newFixedThreadPool(40);
    try (ServiceProcess service =
            new ServiceProcess(
                ServiceProcess.settings(folder, 1), "-Xmx64m", "-XX:+ExitOnOutOfMemoryError");
        Sockets sockets = new Sockets()) {
      Api api = service.api();
      List<Callable<Api.Reply>> posts =
          IntStream.range(0, 90)
              .<Callable<Api.Reply>>mapToObj(i -> () -> api.post("users/u1/labels", body(i)))
              .toList();

      for (Future<Api.Reply> reply : clients.invokeAll(posts)) {
        assertThat(reply.get().problem(400)).contains("too long");
      }
      // More than this heap has room for, so the oldest must go.
      var oldest = sockets.send(api.address(), "GET /hea");
      for (int i = 0; i < 400; i++) {
        sockets.send(api.address(), "GET /hea");
      }

      assertThat(oldest.getInputStream().read()).isEqualTo(-1);
      api.get("beds/bed1/live").json();
    } finally {
      clients.shutdown();
    }
  }

  /** Just under a mebibyte: of small parts, of one text, or of keys never seen before. */
  private static String body(int number) {
    return switch (number % 3) {
      case 0 -> "{'posture': [" + "{},".repeat(340_000) + "{}]}";
      case 1 -> "{'posture': '" + "x".repeat(1_040_000) + "'}";
      default ->
          IntStream.range(0, 20)
              .mapToObj(key -> "'" + number + "-" + key + "k".repeat(45_000) + "': 1")
              .collect(Collectors.joining(",", "{", "}"));
    };
  }
}
