package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.testing.Needs;

/** Runs {@code install/upgrade} in a folder, where each jar is a text that holds its version. */
class UpgradeTest {
  private static final String JAVA =
      """
      if [ "$3" = "$FAILING" ]; then exit 1; fi
      if [ "$3" = --version ]; then echo "wispsleep $(cat "$2")"; exit; fi
      echo "$(cat "$2") $3" >>"$DESTDIR/steps"
      env >"$8"
      """;

  private static final String ENVIRONMENT =
      """
      # A comment=1
      JAVA_OPTS=-Xmx64m -XX:+UseSerialGC

      PLAIN=a$b`c`&d=\r
        SINGLE = 'a \\ "b" '
      DOUBLE="a \\"b\\" \\$c \\d"
      EMPTY=
      LAST=a\\\\b\
      """;

  @TempDir Path root;

  @BeforeEach
  void install() throws IOException {
    write("bin/java", "#!/bin/sh\n" + JAVA);
    write("bin/runuser", "#!/bin/sh\nshift 3; exec \"$@\"");
    write(
        "bin/systemctl",
        "#!/bin/sh\necho $1 $(cat \"$DESTDIR\"/opt/wispsleep/wispsleep.jar) >>\"$DESTDIR/steps\"");
    write("opt/wispsleep/wispsleep.jar", "0.1.0");
    write("new.jar", "0.2.0");
    write("etc/wispsleep/environment", ENVIRONMENT);
    write("steps", "");
    Files.createDirectories(root.resolve("var/lib/wispsleep"));
  }

  @Test
  void theOldJarBacksUpWithTheServicesVariablesBeforeTheRestart() throws Exception {
    assertThat(upgrade("nothing")).isZero();

    assertThat(lines("steps")).containsExactly("0.1.0 backup", "restart 0.2.0");
    assertThat(root.resolve("opt/wispsleep/wispsleep-0.1.0.jar")).hasContent("0.1.0");
    assertThat(lines("var/lib/wispsleep/before-upgrade-0.1.0.gz"))
        .contains(
            "JAVA_OPTS=-Xmx64m -XX:+UseSerialGC",
            "PLAIN=a$b`c`&d=",
            "SINGLE=a \\ \"b\" ",
            "DOUBLE=a \"b\" $c \\d",
            "EMPTY=",
            "LAST=a\\b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--version", "backup"})
  void aFailureLeavesTheServiceRunningOnItsOldJar(String step) throws Exception {
    assertThat(upgrade(step)).isOne();

    assertThat(lines("steps")).isEmpty();
    assertThat(root.resolve("opt/wispsleep").toFile().list()).containsExactly("wispsleep.jar");
    assertThat(root.resolve("opt/wispsleep/wispsleep.jar")).hasContent("0.1.0");
    assertThat(root.resolve("output")).content().contains("as they were");
  }

  private int upgrade(String failing) throws IOException, InterruptedException {
    Needs.program("sh");
    ProcessBuilder script =
        new ProcessBuilder("install/upgrade", root.resolve("new.jar").toString())
            .redirectErrorStream(true)
            .redirectOutput(root.resolve("output").toFile());
    script.environment().clear();
    script.environment().put("PATH", root.resolve("bin") + ":" + System.getenv("PATH"));
    script.environment().put("DESTDIR", root.toString());
    script.environment().put("FAILING", failing);
    return script.start().waitFor();
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(root.resolve(name));
  }

  private void write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }
}
