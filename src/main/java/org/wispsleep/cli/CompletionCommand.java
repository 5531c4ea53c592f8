package org.wispsleep.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints the script that lets a shell complete commands, options and files. */
@Command(
    name = "completion",
    description = "Prints a script that makes Tab complete wispsleep in bash and zsh.",
    footer = {"%nAdd this to ~/.bashrc or ~/.zshrc:", "  source <(wispsleep completion)"})
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec spec;

  @SuppressWarnings("UnusedVariable") // Naming the shell only checks that it is served.
  @Parameters(
      arity = "0..1",
      paramLabel = "SHELL",
      description = "bash or zsh. One script serves both.")
  private Shell shell;

  enum Shell {
    BASH,
    ZSH
  }

  @Override
  public void run() {
    CommandSpec root = spec.root();
    spec.commandLine().getOut().println(AutoComplete.bash(root.name(), root.commandLine()));
  }
}
