package org.wispsleep.cli.learn;

import org.wispsleep.cli.files.InputOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Cross-validates a classifier on labelled files. */
@Command(
    name = "evaluate",
    description = "Scores a classifier on labelled recordings, in folds of whole files.",
    footer = {
      "%nEach file is scored by a model trained on other files, so give two or more.",
      "Posture has up to five folds, and scores each read by its second's unsmoothed decision.",
      "Sleep leaves out one file at a time, and pools the epochs.",
      "%nExamples:",
      "  wispsleep evaluate posture --classifier forest monday.csv tuesday.csv",
      "  wispsleep evaluate sleep --sensor epochs --classifier all nights/*.csv"
    })
public final class EvaluateCommand implements Runnable {

  @Spec private CommandSpec spec;
  @Mixin private LearningOptions learning;
  @Mixin private InputOptions input;

  @Override
  public void run() {
    learning.task(input).evaluate(spec.commandLine().getOut());
  }
}
