package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.Settings;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.store.Store;
import org.wispsleep.testing.Api;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** Many uptime monitors ask with HEAD. */
class HeadTest {
  @TempDir Path folder;

  @Test
  void headGetsTheStatusOfGet() throws IOException {
    try (SimulatedReader reader = SimulatedReader.start(0)) {
      Settings settings =
          Settings.parse(TestService.SETTINGS.replace("PORT", "" + reader.port()), folder);
      Store store = Store.open(settings.store().folder());
      try (store;
          Monitor monitor = Monitor.start(settings, store, InstantSource.system());
          WebServer web = WebServer.start(settings, new Site("secret", "test", true), monitor)) {
        Api anyone = new Api(web.address());
        Api admin = anyone.with("Authorization", "Bearer secret");
        assertThat(head(anyone, "/")).isEqualTo(200);
        assertThat(head(anyone, "/health")).isEqualTo(200);
        assertThat(head(admin, "events")).isEqualTo(200);

        store.close();
        Files.createDirectory(settings.store().folder().resolve("wispsleep.reads"));
        Read read = Read.of(System.currentTimeMillis(), Epc.wisp41(101, 500, 500, 600, 0));
        reader.send(List.of(read).iterator());
        await().until(() -> anyone.get("/health").status() == 503);

        assertThat(head(anyone, "/health")).isEqualTo(503);
        assertThat(head(anyone, "/metrics")).isEqualTo(401);
        assertThat(head(admin, "users/u1/nights")).isEqualTo(503);
        assertThat(head(admin, "beds/nowhere/live")).isEqualTo(404);
      }
    }
  }

  private static int head(Api api, String path) {
    return api.send("HEAD", path, HttpRequest.BodyPublishers.noBody()).status();
  }
}
