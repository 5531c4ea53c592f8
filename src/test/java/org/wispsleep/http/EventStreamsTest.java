package org.wispsleep.http;

import io.javalin.Javalin;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.access.Policy;
import org.wispsleep.access.Principal;
import org.wispsleep.cli.TestService;

class EventStreamsTest {
  private static final long HEAP = 64 << 20;

  @TempDir Path folder;

  @Test
  void streamsGoOnAfterMemoryRanOutForAMoment() throws IOException {
    AtomicBoolean full = new AtomicBoolean(true);
    BooleanSupplier allowed =
        () -> {
          if (full.getAndSet(false)) {
            throw new OutOfMemoryError("simulated");
          }
          return true;
        };
    Sockets sockets = new Sockets();
    try (TestService service = new TestService(folder);
        EventStreams streams = new EventStreams(service.monitor(), HEAP)) {
      Policy policy = new Policy(user -> Optional.empty());
      Javalin app =
          Javalin.create(
              config -> {
                config.jetty.modifyServer(
                    server -> server.insertHandler(new Spooling(folder, HEAP)));
                config.routes.get(
                    "/api/v1/events",
                    context ->
                        streams.open(
                            new Call(
                                context,
                                service.monitor().directory(),
                                policy,
                                Principal.ADMINISTRATOR),
                            allowed));
              });
      streams.start();
      try {
        URI address = URI.create("http://127.0.0.1:" + app.start("127.0.0.1", 0).port());

        Sockets.readUntil(sockets.stream(address, "any"), "bed1");
      } finally {
        sockets.close();
        app.stop();
      }
    }
  }
}
