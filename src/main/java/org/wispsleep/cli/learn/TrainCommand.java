package org.wispsleep.cli.learn;

import java.nio.file.Path;
import org.wispsleep.cli.files.InputOptions;
import org.wispsleep.cli.files.OutputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Trains a model from labelled files. */
@Command(
    name = "train",
    description = "Trains a model on labelled recordings, and saves it as JSON.",
    footer = {
      "%nExample, on a simulated recording:",
      "  wispsleep simulate --scene training --out training.csv",
      "  wispsleep train posture --out model.json training.csv",
      "%nOn scored nights:",
      "  wispsleep train sleep --sensor epochs --out sleep.json nights/*.csv"
    })
public final class TrainCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  private Path out;

  @Mixin private LearningOptions learning;
  @Mixin private InputOptions input;

  @Override
  public void run() {
    OutputFile.MODEL.check(out);
    String model = learning.task(input).train(out);
    spec.commandLine().getOut().println("Wrote " + out + ": " + model);
  }
}
