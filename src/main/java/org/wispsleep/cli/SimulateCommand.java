package org.wispsleep.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;
import org.wispsleep.format.reads.LabelledReads;
import org.wispsleep.format.reads.ReadsCsv;
import org.wispsleep.format.reads.Recording;
import org.wispsleep.format.table.Times;
import org.wispsleep.simulator.elastic.Sleeper;
import org.wispsleep.simulator.elastic.Surface;
import org.wispsleep.simulator.mattress.BedScene;
import org.wispsleep.simulator.mattress.BendingMattress;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.simulator.reader.Fault;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.wisp.Place;
import org.wispsleep.wisp.Read;
import org.wispsleep.wisp.Second;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Runs a simulated LLRP reader. */
@Command(
    name = "simulate",
    description =
        "Runs an LLRP reader on loopback that serves a simulated mattress or a recording.",
    modelTransformer = SimulateCommand.FaultList.class)
final class SimulateCommand implements Callable<Integer> {
  private static final Duration FOR_EVER = Duration.ofDays(365);

  /** Where the tags lie on the bending mattress, in their order. */
  private static final List<Place> PLACES =
      List.of(
          Place.LEFT,
          Place.FOOT,
          Place.RIGHT,
          Place.LEFT_SHOULDER,
          Place.RIGHT_SHOULDER,
          Place.LEFT_KNEE,
          Place.RIGHT_KNEE);

  /** What the simulated sleeper does. */
  enum Scene {
    LIVELY,
    NIGHT,
    TRAINING
  }

  @Spec private CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "N",
      defaultValue = "5084",
      converter = ServiceOptions.Port.class,
      description = "The LLRP port; 0 for any free one. Default: 5084.")
  private int port;

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      description = "Serve this reads CSV, ItemTest export or W2ISP trial, once.")
  private @Nullable Path replay;

  @Option(
      names = "--scene",
      paramLabel = "NAME",
      defaultValue = "lively",
      description = "lively (the default), night (nine hours) or training (two minutes a posture).")
  private Scene scene;

  @Option(
      names = "--bending",
      description =
          "Use an elastic mattress, where the sleeper never lies in the same place twice.")
  private boolean bending;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Chooses the mattress and its sleeper. Default: 1.")
  private long seed;

  @Option(
      names = "--take",
      paramLabel = "N",
      defaultValue = "1",
      description = "Chooses what that sleeper does. Default: 1.")
  private long take;

  @Option(
      names = "--tags",
      paramLabel = "N",
      split = ",",
      defaultValue = "101,102,103",
      description = "Serial numbers; a W2ISP trial gets the first. Default: 101,102,103.")
  private List<Integer> tags;

  @Option(
      names = "--speed",
      paramLabel = "X",
      defaultValue = "1",
      description = "Run this many times as fast; the client then needs `clock: reader`.")
  private double speed;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description =
          "Send all reads at once, the first dated TIME; the client needs `clock: reader`.")
  private @Nullable String start;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the night or training scene as a labelled reads CSV, and serve nothing.")
  private @Nullable Path out;

  @Option(
      names = "--fault",
      paramLabel = "NAME",
      split = ",",
      description = "Misbehave as real readers do; see below.")
  private List<Fault> faults = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException {
    if (!(speed > 0) || (out != null && (replay != null || scene == Scene.LIVELY))) {
      throw new ParameterException(
          spec.commandLine(),
          speed > 0
              ? "--out needs --scene night or --scene training, and no --replay"
              : "--speed must be above 0");
    }
    long from =
        start == null
            ? Second.startOf(System.currentTimeMillis())
            : Times.parse(start, ZoneId.systemDefault());
    Function<Script, Iterator<Read>> mattress = mattress();
    if (out != null) {
      write(mattress, script(from), out);
      spec.commandLine().getErr().println("Wrote simulated reads to " + out);
      return 0;
    }
    try (Lifetime lifetime = new Lifetime()) {
      Path file = replay;
      Iterator<Read> reads =
          file == null
              ? mattress.apply(script(from))
              : shifted(lifetime.open(() -> read(file)), from);
      SimulatedReader reader = lifetime.open(() -> SimulatedReader.start(port, Set.copyOf(faults)));
      spec.commandLine()
          .getOut()
          .println(
              "A simulated reader is listening on 127.0.0.1:"
                  + reader.port()
                  + ", with "
                  + (file == null ? "simulated tags " + tags : "the reads of " + file));
      reader.awaitInventory(FOR_EVER);
      if (start == null) {
        reader.stream(reads, speed);
      } else {
        spec.commandLine().getErr().println("Sent all " + reader.send(reads) + " reads.");
      }
      lifetime.await();
    }
    return 0;
  }

  private Recording read(Path file) {
    return Recording.read(
        file,
        Recording.Options.DEFAULT
            .withTrialTag(tags.get(0))
            .withZone(ZoneId.systemDefault())
            .withoutLabels());
  }

  private static Iterator<Read> shifted(Recording recording, long from) {
    Iterator<Read> reads = recording.reads();
    long shift = from - recording.span().start();
    return LongStream.range(0, recording.size())
        .mapToObj(i -> reads.next())
        .map(read -> read.at(read.time() + shift))
        .iterator();
  }

  private Function<Script, Iterator<Read>> mattress() {
    if (!bending) {
      return new Mattress(seed, tags)::reads;
    }
    if (replay != null || tags.size() > PLACES.size() || Set.copyOf(tags).size() < tags.size()) {
      throw new ParameterException(
          spec.commandLine(),
          "--bending takes up to " + PLACES.size() + " different --tags, and no --replay");
    }
    Map<Integer, Place> places = new HashMap<>();
    tags.forEach(tag -> places.put(tag, PLACES.get(places.size())));
    SplittableRandom random = new SplittableRandom(seed);
    BendingMattress mattress = new BendingMattress(seed, Surface.random(random), places);
    Sleeper sleeper = Sleeper.random(random);
    return script -> mattress.reads(BedScene.of(script, sleeper, tags));
  }

  private Script script(long from) {
    return switch (scene) {
      case LIVELY -> Scripts.lively(take, from, from + Duration.ofDays(30).toMillis());
      case NIGHT -> Scripts.night(take, from, from + Duration.ofHours(9).toMillis());
      case TRAINING -> Scripts.training(take, from, 1);
    };
  }

  private void write(Function<Script, Iterator<Read>> mattress, Script script, Path file) {
    try (Writer writer = Files.newBufferedWriter(file)) {
      writer.write(
          "# Simulated data from `wispsleep simulate --seed "
              + seed
              + " --take "
              + take
              + (bending ? " --bending" : "")
              + "`. No person or tag was recorded.\n");
      ReadsCsv csv = new ReadsCsv(writer, ZoneOffset.UTC, true);
      mattress.apply(script).forEachRemaining(new LabelledReads(script.labels(), csv::write));
    } catch (IOException | UncheckedIOException e) {
      throw UserException.invalid("cannot write " + file + ": " + Causes.describe(e), e);
    }
  }

  /** Lists the faults at the foot of the help. */
  static final class FaultList implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      Stream<String> lines =
          Arrays.stream(Fault.values())
              .map(fault -> String.format("  %-18s %s", fault, fault.description()));
      command
          .usageMessage()
          .width(100)
          .footerHeading("%nWith a fault, the reader:%n")
          .footer(lines.toArray(String[]::new));
      return command;
    }
  }
}
