package org.wispsleep.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.wispsleep.analysis.Trainer;
import org.wispsleep.posture.Confusion;
import org.wispsleep.posture.CrossValidation;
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
  private static final int TAGS_IN_THE_PAPER = 3;

  @Spec private CommandSpec spec;
  @Mixin private LearningOptions learning;
  @Mixin private InputOptions input;

  @Override
  public void run() {
    Trainer trainer = learning.trainer(input);
    PrintWriter out = spec.commandLine().getOut();
    print(CrossValidation.byFile(learning.kind(), trainer.recordings()), out);
    List<Integer> tags = trainer.tags();
    if (tags.size() == TAGS_IN_THE_PAPER) {
      print(CrossValidation.byTagSubset(learning.kind(), trainer.recordings(), tags), out);
    }
  }

  private static void print(Confusion confusion, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "Confusion of %d held-out reads (rows: true, columns: decided)%n%-8s",
        confusion.total(),
        "");
    confusion.postures().forEach(posture -> out.printf("%9s", posture));
    out.printf("%7s%n", "F1");
    confusion
        .table()
        .forEach(
            (truth, row) -> {
              out.printf("%-8s", truth);
              row.values().forEach(count -> out.printf(Locale.ROOT, "%9d", count));
              out.printf(Locale.ROOT, "%7.3f%n", confusion.f1(truth));
            });
    out.printf(
        Locale.ROOT, "%naccuracy %.4f%nmacro-F1 %.4f%n", confusion.accuracy(), confusion.macroF1());
  }

  private static void print(List<CrossValidation.TagSubset> subsets, PrintWriter out) {
    if (subsets.isEmpty()) {
      return;
    }
    out.printf(
        "%nError by tags, in the sets of Hoque et al. 2010%n(set 1: empty, lying; set 2: empty,"
            + " lying, sitting; set 3: every posture)%n");
    out.printf("%-22s%8s%8s%8s%n", "tags", "set 1", "set 2", "set 3");
    for (CrossValidation.TagSubset subset : subsets) {
      out.printf("%-22s", subset.tags());
      subset.errors().forEach(error -> out.printf(Locale.ROOT, "%7.2f%%", 100 * error));
      out.println();
    }
  }
}
