package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Needs;
import org.wispsleep.testing.Postgres;
import org.wispsleep.testing.Scenes;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Read;

/** The whole service, when its database is moved or another instance freezes. */
class PostgresFaultsTest {
  private static final String BED = TestService.SETTINGS + "    alerts: [{rule: left-bed}]\n";
  private static final String READS = "beds/bed1/reads";

  @TempDir Path folder;
  private final Postgres server = Postgres.server();
  private final String url = server.newDatabase();

  @Test
  void aStoreThatIsMovedWithPgDumpIsWatchedAsBefore() throws Exception {
    Postgres.spendIds(url, 5_000);
    try (TestService old = start("old", BED, url)) {
      Simulated.train(old.api());
    }
    Postgres second = Postgres.another();
    try (TestService moved = start("moved", BED, server.copy(url, second))) {
      Scenes scenes = new Scenes();
      List<Read> lying = new ArrayList<>();
      scenes.moveTo(Posture.LEFT).forEachRemaining(lying::add);
      int lastSeconds = lying.size() * 19 / 20;
      moved.replay(lying.subList(0, lastSeconds).iterator());
      // An old order to load the model, obeyed meanwhile, would start the analysis afresh.
      Thread.sleep(1_200);
      moved.replay(lying.subList(lastSeconds, lying.size()).iterator());
      assertThat(moved.api().get("beds/bed1/live").text()).contains("in-bed");

      moved.replay(scenes.moveTo(Posture.EMPTY));

      await().until(() -> moved.api().get("alerts?open=true").text().contains("left-bed"));
    } finally {
      second.stop();
    }
  }

  @Test
  void theDataOfAnInstanceThatFreezesInAnImportIsServedAndAStopIsPrompt() throws Exception {
    String recording = Simulated.csv(Simulated.MATTRESS, Simulated.TRAINING, true);
    try (SimulatedReader reader = SimulatedReader.start(0);
        ServiceProcess owner = process("owner", reader);
        Connection blocker = DriverManager.getConnection(url, Postgres.USER, Postgres.PASSWORD)) {
      Api frozen = owner.api();
      try (ServiceProcess stopped = process("stopped", reader);
          TestService standby =
              start("standby", BED.replace("PORT", Integer.toString(reader.port())), url)) {
        Api stopping = stopped.api();
        // The import has written its reads, and not its labels, when it is frozen.
        blocker.setAutoCommit(false);
        blocker.createStatement().execute("LOCK TABLE label IN SHARE MODE");
        var cutOff = inBackground(() -> frozen.post(READS, recording));
        awaitWaiting("relation");
        signal("STOP", owner);
        blocker.rollback();
        long start = System.nanoTime();

        inBackground(() -> stopping.post(READS, recording));
        awaitWaiting("advisory");
        stopped.process().toHandle().destroy();
        assertThat(stopped.process().waitFor(10, TimeUnit.SECONDS)).isTrue();

        var served = inBackground(() -> standby.api().post(READS, recording));
        JsonNode counts = served.get(40, TimeUnit.SECONDS).json();
        System.out.println(
            "Served after a freeze: " + (System.nanoTime() - start) / 1_000_000 + " ms");
        assertThat(counts.get("duplicates").asInt()).isZero();
        signal("CONT", owner);

        assertThat(cutOff.get().status()).isEqualTo(503);
        await().until(() -> frozen.get("users/u1/labels").status() == 200);
        assertThat(frozen.get("users/u1/labels").json()).hasSize(counts.get("labels").asInt());
      }
    }
  }

  private void awaitWaiting(String lock) {
    String waiting = "SELECT 1 FROM pg_locks WHERE NOT granted AND locktype = '" + lock + "'";
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInterval(Duration.ofMillis(20))
        .until(() -> Postgres.select(url, waiting) != null);
  }

  private TestService start(String name, String settings, String database) {
    return new TestService(
        folder.resolve(name), settings + Postgres.settings(database), InstantSource.system());
  }

  private ServiceProcess process(String name, SimulatedReader reader) throws IOException {
    Path file = Files.createDirectory(folder.resolve(name)).resolve("settings.yaml");
    String settings = BED.replace("PORT", Integer.toString(reader.port()));
    return new ServiceProcess(Files.writeString(file, settings + Postgres.settings(url)));
  }

  private static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
  }

  private static void signal(String name, ServiceProcess service) throws Exception {
    String command = "kill -" + name + " " + service.process().pid();
    assertThat(new ProcessBuilder(Needs.program("sh").toString(), "-c", command).start().waitFor())
        .isZero();
  }
}
