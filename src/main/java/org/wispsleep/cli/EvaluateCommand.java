package org.wispsleep.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Cross-validates a classifier on labelled files. */
@Command(
    name = "evaluate",
    description = "Scores a classifier on labelled recordings, in up to five folds of whole files.",
    footer = {
      "%nEach file is scored by a model trained on other files, so give two or more.",
      "Each read is scored by its second's unsmoothed decision.",
      "%nExample:",
      "  wispsleep evaluate posture --classifier forest monday.csv tuesday.csv"
    })
final class EvaluateCommand implements Runnable {

  @Spec private CommandSpec spec;
  @Mixin private LearningOptions learning;
  @Mixin private InputOptions input;

  @Override
  public void run() {
    learning.task(input).evaluate(spec.commandLine().getOut());
  }
}
