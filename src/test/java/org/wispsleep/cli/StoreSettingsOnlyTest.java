package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code backup} and {@code restore} need only the settings that they use. */
class StoreSettingsOnlyTest {
  private static final Path BACKUP =
      Path.of("src/test/resources/org/wispsleep/cli/release-0.1.0/simulated-backup.gz");

  private static final String NEEDS_MUCH =
      """
      readers: [{id: bedroom, host: 127.0.0.1, rospec: absent.xml}]
      http: {tls: {keyStore: absent.p12, password: "${WISPSLEEP_UNSET}"}}
      webhooks: [{url: "${WISPSLEEP_UNSET}", secret: "${WISPSLEEP_UNSET}"}]
      mqtt: {host: 127.0.0.1, username: home, password: "${WISPSLEEP_UNSET}"}
      """;

  @TempDir Path folder;

  @Test
  void neitherNeedsTheVariablesOrFilesOfOtherSections() throws IOException {
    Path settings = settings("store: {folder: kept}");

    Run.of("restore", "--config", settings, BACKUP).output();
    Run.of("backup", "--config", settings, folder.resolve("again.gz")).output();

    assertThat(folder.resolve("kept")).isNotEmptyDirectory();
    assertThat(folder.resolve("again.gz")).isNotEmptyFile();
    assertThat(Run.of("serve", "--config", settings).error(1)).contains("absent.xml");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stroe: {folder: kept} | the nearest is \"store\"",
        "store: {fodler: kept} | the nearest is \"folder\"",
        "store: {retentionDays: 1} | store.retentionDays",
        "store: {url: \"${WISPSLEEP_UNSET}\"} | store.url needs the environment variable",
        "version: 99 | upgrade wispsleep"
      })
  void bothRefuseAMistakeThatCouldNameTheWrongStore(String line, String complaint)
      throws IOException {
    Path settings = settings(line);

    assertThat(Run.of("restore", "--config", settings, BACKUP).error(1))
        .contains("line 5", complaint);
    assertThat(Run.of("backup", "--config", settings, folder.resolve("b.gz")).error(1))
        .contains("line 5", complaint);
    assertThat(folder.toFile().list()).containsExactly("settings.yaml");
  }

  private Path settings(String lastLine) throws IOException {
    return Files.writeString(folder.resolve("settings.yaml"), NEEDS_MUCH + lastLine);
  }
}
