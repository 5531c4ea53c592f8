package org.wispsleep.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.testing.Postgres;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;

/** The promises hold whatever the server, the database or the role sets by default. */
class PostgresDefaultsTest {
  private final Postgres server = Postgres.server();
  private final String url = server.newDatabase();

  @Test
  void acknowledgedLabelsOutliveACrashWithoutSynchronousCommit() {
    setDefault("synchronous_commit = off");
    try (Store store = connect()) {
      for (int label = 0; label < 60; label++) {
        store.labels().add("u1", new PostureSpan(label, label + 1, Posture.LEFT));
      }
      server.crash();
    } finally {
      server.start();
    }

    assertThat(Postgres.select(url, "SELECT COUNT(*) FROM label")).isEqualTo("60");
  }

  @ParameterizedTest
  @CsvSource({"off, local", "on, on", "remote_apply, remote_apply"})
  void aCommitIsNeverWeakerThanTheServerAsks(String asked, String used) {
    setDefault("synchronous_commit = " + asked);
    try (Store store = connect()) {
      Postgres.execute(
          url,
          """
          CREATE TABLE used (setting TEXT);
          CREATE FUNCTION note() RETURNS TRIGGER LANGUAGE plpgsql AS $$ BEGIN
            INSERT INTO used VALUES (current_setting('synchronous_commit')); RETURN NULL; END $$;
          CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON label INITIALLY DEFERRED
            FOR EACH ROW EXECUTE FUNCTION note()
          """);

      store.labels().add("u1", new PostureSpan(0, 1, Posture.LEFT));
    }

    assertThat(Postgres.select(url, "SELECT setting FROM used")).isEqualTo(used);
  }

  @Test
  void workThatWaitedForALockSeesWhatItsHolderWrote() {
    setDefault("default_transaction_isolation = serializable");
    setDefault("statement_timeout = 300");
    setDefault("idle_in_transaction_session_timeout = 300");
    setDefault("idle_session_timeout = 300");
    setDefault("exit_on_error = on");
    try (Store store = connect();
        Store other = connect()) {
      CompletableFuture<Integer> second =
          store.forUser(
              "u1",
              () -> {
                var waiting =
                    CompletableFuture.supplyAsync(
                        () -> other.forUser("u1", () -> other.tokens().of("u1").size()),
                        work -> new Thread(work).start());
                await().during(Duration.ofMillis(2_300)).until(() -> !waiting.isDone());
                store.tokens().add("u1", "first", 1, "hash");
                return waiting;
              });

      assertThat(second.join()).isEqualTo(1);
    }
  }

  /** The tests' server runs without fsync. */
  @Test
  void aServerThatDoesNotSyncIsWarnedOf() {
    PrintStream usual = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      connect().close();
    } finally {
      System.setErr(usual);
    }

    assertThat(log.toString(UTF_8)).contains("WARN", "fsync = off", "postgresql.conf");
  }

  private void setDefault(String setting) {
    Postgres.execute(
        url, "ALTER DATABASE " + url.substring(url.lastIndexOf('/') + 1) + " SET " + setting);
  }

  private Store connect() {
    return Store.connect(url, Postgres.USER, Postgres.PASSWORD, null);
  }
}
