package org.wispsleep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wispsleep.testing.Needs;
import picocli.CommandLine;

class HelpTest {
  @TempDir private Path folder;

  static Set<String> commands() {
    return new CommandLine(Main.class).getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandExplainsItself(String name) {
    assertThat(Run.of(name, "--help").output())
        .startsWith("Usage: wispsleep " + name)
        .doesNotContain("Start with `wispsleep demo`");
    assertThat(new CommandLine(Main.class).getSubcommands().get(name).getCommandSpec().args())
        .allSatisfy(argument -> assertThat(argument.description()).isNotEmpty());
  }

  @Test
  void bashCompletesCommandsAndOptions() throws IOException {
    String tab = "; COMP_LINE=${COMP_WORDS[*]}; _complete_wispsleep; echo \"${COMPREPLY[@]}\"";

    assertThat(after("bash", "COMP_WORDS=(wispsleep ana); COMP_CWORD=1" + tab))
        .isEqualTo("analyze");
    assertThat(after("bash", "COMP_WORDS=(wispsleep serve --co); COMP_CWORD=2" + tab))
        .isEqualTo("--config");
  }

  @Test
  void zshTakesTheScript() throws IOException {
    assertThat(after("zsh", "echo $_comps[wispsleep]")).contains("_complete_wispsleep");
  }

  @Test
  void anotherShellIsRefused() {
    assertThat(Run.of("completion", "fish").error(2)).contains("'fish' is not one of bash, zsh");
  }

  @Test
  void helpIsAlsoACommand() {
    assertThat(Run.of("help").output()).isEqualTo(Run.of("--help").output());
    assertThat(Run.of("help", "analyze").output()).isEqualTo(Run.of("analyze", "--help").output());
    assertThat(Run.of("help", "analyse").error(2))
        .contains("there is no command 'analyse'", "analyze");
  }

  private String after(String shell, String command) throws IOException {
    Files.writeString(folder.resolve("script"), Run.of("completion", shell).output());
    ProcessBuilder builder =
        new ProcessBuilder(Needs.program(shell).toString(), "-c", "source ./script; " + command);
    builder.directory(folder.toFile()).environment().put("HOME", folder.toString());
    return new String(builder.start().getInputStream().readAllBytes()).strip();
  }
}
