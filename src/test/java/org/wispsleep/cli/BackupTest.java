package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;

class BackupTest {
  private static final List<String> EVERYTHING =
      List.of(
          "beds/bed1/reads",
          "users/u1/labels",
          "users/u1/model",
          "users/u1/model?format=file",
          "users/u1/nights",
          "users/u1/nights/2026-03-04");

  @TempDir Path folder;

  @Test
  void aBackupOfTheRunningServiceRestoresEverything() throws IOException {
    Path backup = folder.resolve("backup.gz");
    List<String> before;
    try (TestService service = new TestService(folder.resolve("old"))) {
      Simulated.train(service.api());
      service.replay(Simulated.MATTRESS.reads(Simulated.shortNight("2026-03-04")));
      Run.of("backup", "--data", service.data(), backup).output();
      before = everything(service.api());
    }

    Run.of("restore", "--data", folder.resolve("new/wispsleep-data"), backup).output();

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)))
        .isEqualTo("rw-------");
    try (TestService service = new TestService(folder.resolve("new"))) {
      assertThat(everything(service.api())).isEqualTo(before);
      assertThat(
              service
                  .api()
                  .label("u1", Simulated.TRAINING.labels().get(0))
                  .json()
                  .get("id")
                  .asInt())
          .isEqualTo(13);
    }
  }

  @Test
  void aRestoreNeverReplacesDataOrTakesADamagedBackup() throws IOException {
    Path backup = folder.resolve("backup.gz");
    Path data = folder.resolve("wispsleep-data");
    try (TestService service = new TestService(folder)) {
      Simulated.train(service.api());
    }
    Run.of("backup", "--data", data, backup).output();
    byte[] whole = Files.readAllBytes(backup);

    assertThat(Run.of("restore", "--data", data, backup).error(1)).contains("holds data");
    Files.write(backup, Arrays.copyOf(whole, whole.length - 9));
    assertThat(Run.of("restore", "--data", folder.resolve("new"), backup).error(1))
        .contains("not a whole wispsleep backup");
    whole[whole.length / 2] ^= 1;
    Files.write(backup, whole);
    assertThat(Run.of("restore", "--data", folder.resolve("new"), backup).error(1))
        .contains("not a whole wispsleep backup");
    assertThat(Run.of("backup", "--data", folder.resolve("new"), backup).error(1))
        .contains("no store");
    assertThat(folder.resolve("new")).doesNotExist();
  }

  @Test
  void aStoreFromANewerVersionIsRefusedAndUntouched() throws Exception {
    new TestService(folder).close();
    Path file = folder.resolve("wispsleep-data/wispsleep.mv.db");
    try (Connection connection =
        DriverManager.getConnection("jdbc:h2:file:" + folder.resolve("wispsleep-data/wispsleep"))) {
      connection
          .createStatement()
          .execute(
              "UPDATE \"flyway_schema_history\" SET \"version\" = '999' WHERE \"version\" = '2'");
    }
    byte[] before = Files.readAllBytes(file);

    assertThat(
            Run.of(
                    "serve",
                    "--config",
                    Files.writeString(folder.resolve("settings.yaml"), "http: {port: 0}"))
                .error(1))
        .contains("newer wispsleep", "999");
    assertThat(file).hasBinaryContent(before);
  }

  private static List<String> everything(Api api) {
    return EVERYTHING.stream()
        .map(api::get)
        .peek(reply -> assertThat(reply.status()).isEqualTo(200))
        .map(Api.Reply::text)
        .toList();
  }
}
