package org.wispsleep.store;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.testing.Needs;

/** What the store relies on in H2, beyond JDBC. {@link RecoveryTest} pins its recovery mode. */
class H2InternalsTest {
  @TempDir Path folder;

  @Test
  void theVersionIsTheOneThatTheInternalsWereCheckedWith() throws SQLException {
    try (Connection connection = open()) {
      assertThat(connection.getMetaData().getDatabaseProductVersion())
          .as("run this class, RecoveryTest, CrashTest and DiskBenchmark with a new H2 first")
          .startsWith(H2Internals.VERSION + " ");
    }
  }

  @Test
  void nothingElseUsesThem() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(H2Internals.class, OrderedWrites.class)
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.h2\\.(?!api\\.).*")
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.wispsleep.store"));
  }

  @Test
  void theHeaderSaysWhetherTheFileWasClosedAndARecoveryClosesIt() throws Exception {
    Path crashed = folder.resolve("crashed.mv.db");
    try (Connection connection = open()) {
      execute(connection, "CREATE TABLE t (v VARCHAR); CHECKPOINT SYNC");
      Files.copy(file(), crashed);
    }
    assertThat(H2Internals.closedCleanly(file())).isTrue();
    assertThat(H2Internals.closedCleanly(crashed)).isFalse();

    H2Internals.findLastCommit(crashed);

    assertThat(H2Internals.closedCleanly(crashed)).isTrue();
  }

  @Test
  void aRewriteKeepsTheLiveRowsAndNoTraceOfTheDeleted() throws Exception {
    try (Connection connection = open()) {
      execute(connection, "CREATE TABLE t (v VARCHAR); INSERT INTO t VALUES 'kept', 'deleted'");
      execute(connection, "CHECKPOINT SYNC; DELETE FROM t WHERE v <> 'kept'");
    }
    assertThat(Files.readString(file(), ISO_8859_1)).contains("deleted");

    H2Internals.rewrite(file());

    assertThat(Files.readString(file(), ISO_8859_1)).contains("kept").doesNotContain("deleted");
    assertThat(folder).isDirectoryNotContaining("glob:**File");
  }

  @Test
  void pagesAreMovedOutOfSparseChunks() throws SQLException {
    try (Connection connection = open()) {
      execute(
          connection,
          "SET RETENTION_TIME 0; CREATE TABLE live (v VARCHAR); CREATE TABLE dead (v VARCHAR)");
      for (int chunk = 0; chunk < 20; chunk++) {
        execute(
            connection,
            "INSERT INTO live SELECT SPACE(2000) FROM SYSTEM_RANGE(1, 20); DELETE FROM dead; INSERT"
                + " INTO dead SELECT SPACE(2000) FROM SYSTEM_RANGE(1, 100); CHECKPOINT");
      }

      assertThat(H2Internals.movePages(connection, 75, 1 << 20)).isTrue();
    }
  }

  /** Linux lists an open file's flags, in octal. O_DSYNC is 010000. */
  @Test
  void theFileIsOpenedForOrderedWrites() throws Exception {
    Path descriptors = Path.of("/proc/self/fd");
    if (!Files.isDirectory(descriptors)) {
      Needs.missing("Linux's list of open files");
    }
    try (Connection connection = open();
        Stream<Path> all = Files.list(descriptors)) {
      Path descriptor = all.filter(this::isTheFile).findFirst().orElseThrow();
      String flags =
          Files.readAllLines(descriptors.resolveSibling("fdinfo").resolve(descriptor.getFileName()))
              .get(1);

      assertThat(Integer.parseInt(flags.replace("flags:", "").strip(), 8) & (1 << 12)).isNotZero();
    }
  }

  private boolean isTheFile(Path descriptor) {
    try {
      return Files.isSameFile(descriptor, file());
    } catch (IOException closed) {
      return false;
    }
  }

  private Path file() {
    return folder.resolve("test.mv.db");
  }

  private Connection open() throws SQLException {
    return DriverManager.getConnection(
        "jdbc:h2:" + OrderedWrites.nameOf(folder.resolve("test")) + ";MAX_COMPACT_TIME=0");
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    connection.createStatement().execute(sql);
  }
}
