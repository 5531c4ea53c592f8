package org.wispsleep.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringWriter;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.Trainer;
import org.wispsleep.format.reads.LabelledReads;
import org.wispsleep.format.reads.ReadsCsv;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;

/** The simulated sleeper that most tests share. */
public final class Simulated {
  public static final List<Integer> TAGS = List.of(101, 102, 103);
  public static final Mattress MATTRESS = new Mattress(7, TAGS);
  public static final Script TRAINING =
      Scripts.training(1, Api.time("2026-03-01T15:00:00+01:00"), 2);

  private Simulated() {}

  /** An hour in bed from 23:00 UTC on a date. */
  public static Script shortNight(String date) {
    long start = Api.time(date + "T23:00:00Z");
    return Scripts.night(start, start, start + Duration.ofHours(1).toMillis());
  }

  /** A script's reads as CSV, with or without its labels. */
  public static String csv(Mattress mattress, Script script, boolean labelled) {
    StringWriter out = new StringWriter();
    ReadsCsv csv = new ReadsCsv(out, ZoneOffset.UTC, labelled);
    mattress.reads(script).forEachRemaining(new LabelledReads(script.labels(), csv::write));
    return out.toString();
  }

  public static String csv(Script script) {
    return csv(MATTRESS, script, false);
  }

  /** Imports the labelled training session into bed1, and trains u1 on it. */
  public static JsonNode train(Api api) {
    api.post("beds/bed1/reads", csv(MATTRESS, TRAINING, true)).json();
    return api.post("users/u1/model", "{}").json();
  }

  /** A model trained on a script's labels. */
  public static BedModel model(Mattress mattress, Script script, ClassifierKind kind) {
    Trainer trainer = new Trainer(kind);
    trainer.add(script.labels(), mattress.reads(script)::forEachRemaining);
    return trainer.train();
  }
}
