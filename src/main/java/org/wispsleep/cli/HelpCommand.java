package org.wispsleep.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The same as {@code --help}, for those who try this first. */
@Command(
    name = "help",
    description = "Explains a command.",
    footer = "%nIt is the same as `wispsleep COMMAND --help`.")
final class HelpCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "By default, all are listed.")
  private @Nullable String name;

  @Override
  public void run() {
    CommandLine root = spec.root().commandLine();
    if (name != null && !root.getSubcommands().containsKey(name)) {
      throw new UnmatchedArgumentException(root, List.of(name));
    }
    CommandLine asked = name == null ? root : root.getSubcommands().getOrDefault(name, root);
    asked.usage(spec.commandLine().getOut());
  }
}
