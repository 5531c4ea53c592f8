package org.wispsleep.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.wispsleep.error.UserException;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.monitor.Training;
import org.wispsleep.settings.Settings;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.store.Store;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Read;

/** The demo's simulated sleeper: their settings, training, past nights and present. */
final class Demo {
  static final int NIGHTS = 14;
  static final String USER = "simulated-sleeper";
  static final String BED = "simulated-bed";

  private static final Mattress MATTRESS = new Mattress(1, List.of(101, 102, 103));
  private static final LocalTime TRAINING = LocalTime.of(18, 0);
  private static final LocalTime EVENING = LocalTime.of(22, 0);
  private static final LocalTime MORNING = LocalTime.of(7, 30);
  private static final Duration LIVE_FOR = Duration.ofDays(30);

  private final Monitor monitor;
  private final long now;
  private final ZoneId zone = ZoneId.systemDefault();
  private final LocalDate lastNight;

  Demo(Monitor monitor, long now) {
    this.monitor = monitor;
    this.now = now;
    LocalDate yesterday = LocalDate.ofInstant(Instant.ofEpochMilli(now), zone).minusDays(1);
    this.lastNight = at(yesterday.plusDays(1), MORNING) < now ? yesterday : yesterday.minusDays(1);
  }

  static Settings settings(int readerPort, Path folder) {
    String yaml =
        String.format(
            Locale.ROOT,
            """
            readers:
              - {id: simulated-reader, host: 127.0.0.1, port: %d}
            beds:
              - id: %s
                user: %s
                reader: simulated-reader
                tags: %s
                alerts: [{rule: left-bed}, {rule: sitting-up}, {rule: silent}]
            store: {folder: .}
            """,
            readerPort,
            BED,
            USER,
            MATTRESS.tags());
    return Settings.parse(yaml, folder);
  }

  /** Simulated nights must never end up among real ones. */
  static void refuseRealStore(Path folder) {
    try (Store store = Store.open(folder)) {
      if (store.tenancies().all().stream().anyMatch(tenancy -> !tenancy.user().equals(USER))) {
        throw UserException.conflict(
            folder + " holds the data of real beds; give the demo a folder of its own");
      }
    }
  }

  LocalDate lastNight() {
    return lastNight;
  }

  Iterator<Read> liveReads() {
    return MATTRESS.reads(Scripts.lively(now, now, now + LIVE_FOR.toMillis()));
  }

  /** Trains, unless an earlier run has, and gives the held-out accuracy. */
  double train() {
    if (monitor.labels().list(USER, Interval.ALWAYS).isEmpty()) {
      Script script = Scripts.training(1, at(date(0), TRAINING), 2);
      store(script, script.labels());
    }
    boolean trained = monitor.live().beds().get(0).trained();
    Training.Trained model =
        trained ? monitor.training().present(USER) : monitor.training().train(USER, null, null);
    return Objects.requireNonNullElse(model.report().accuracy(), Double.NaN);
  }

  /** Records and scores one of the past nights, unless an earlier run has reads in it. */
  void fill(int night) {
    LocalDate date = date(night);
    Script script =
        Scripts.night(date.toEpochDay(), at(date, EVENING), at(date.plusDays(1), MORNING));
    if (!monitor.archive().hasReads(BED, new Interval(script.start(), script.end()))) {
      store(script, List.of());
    }
    monitor.nights().list(USER, date, date);
  }

  private void store(Script script, List<PostureSpan> labels) {
    monitor
        .archive()
        .add(BED, new Interval(script.start(), script.end()), MATTRESS.reads(script), labels);
  }

  private LocalDate date(int night) {
    return lastNight.minusDays(NIGHTS - 1L - night);
  }

  private long at(LocalDate date, LocalTime time) {
    return date.atTime(time).atZone(zone).toInstant().toEpochMilli();
  }
}
