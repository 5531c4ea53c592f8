package org.wispsleep.monitor;

import java.io.OutputStream;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.analysis.Rules;
import org.wispsleep.error.UserException;
import org.wispsleep.ingest.WriteBuffer;
import org.wispsleep.jobs.JobLimiter;
import org.wispsleep.jobs.PeriodicTask;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.llrp.ReaderLink;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Holds;
import org.wispsleep.settings.AnalysisSettings;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.settings.Settings;
import org.wispsleep.store.Store;
import org.wispsleep.webhook.Webhooks;

/**
 * The running service. Each reader's reports go to its beds' live state and, through the {@link
 * WriteBuffer}, to the store; everything else is made from what is stored.
 */
public final class Monitor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);

  /** While the store fails, waiting reads may fill one part in this many of the heap. */
  private static final int HEAP_PARTS = 8;

  private static final Duration LONGEST_WRITE = Duration.ofSeconds(30);

  private final Store store;
  private final Keys keys;
  private final InstantSource clock;
  private final Directory directory;
  private final WriteBuffer buffer;
  private final Events events = new Events();
  private final WriteBehindQueue writes;
  private final EventRouter router;
  private final Alerts alerts;
  private final Live live;
  private final Archive archive;
  private final Labelling labels;
  private final Training training;
  private final NightBook nights;
  private final Recordings recordings;
  private final Upkeep upkeep;
  private final PeerNotices notices;
  private final @Nullable Cluster cluster;
  private final List<Supplier<List<String>>> checks = new CopyOnWriteArrayList<>();
  private final List<PeriodicTask> tasks = new CopyOnWriteArrayList<>();

  Monitor(Settings settings, Store store, InstantSource clock) {
    AnalysisSettings analysis = settings.analysis();
    Rules rules =
        new Rules(
            new Holds(analysis.holdSeconds(), analysis.presenceSeconds()),
            analysis.movementLevel(),
            analysis.breathing());
    JobLimiter jobs = new JobLimiter();

    this.clock = clock;
    PeerBeds peers = new PeerBeds(clock);
    this.notices = new PeerNotices(store.board().orElse(null));
    this.directory = new Directory(settings.beds(), store, peers);
    this.store = store;
    this.keys = new Keys(store, directory, clock);
    this.buffer =
        new WriteBuffer(
            store.reads()::journal, Runtime.getRuntime().maxMemory() / HEAP_PARTS, LONGEST_WRITE);
    this.writes = new WriteBehindQueue(store::together);
    this.router =
        new EventRouter(
            events,
            notices,
            new Webhooks(settings.webhooks(), store.alerts(), writes, clock),
            store.alerts(),
            writes);
    this.alerts = new Alerts(store.alerts(), directory, writes, router, notices, clock);
    this.live = new Live(store, directory, alerts, rules, peers, buffer, settings.readers(), clock);
    this.archive = new Archive(store, directory, buffer, jobs);
    this.labels = new Labelling(store, directory, archive, clock);
    this.training =
        new Training(
            store,
            directory,
            archive,
            jobs,
            clock,
            ClassifierKind.parse(analysis.classifier()),
            this::trained);
    this.nights = new NightBook(store, directory, archive, jobs, new Scorer(store, rules));
    this.recordings = new Recordings(store, directory, nights, jobs);
    this.upkeep = new Upkeep(store, directory, archive, nights, settings.store().retention());
    Cluster.Parts parts =
        new Cluster.Parts(directory, live, alerts, router, writes, events, peers, notices, clock);
    this.cluster =
        store
            .board()
            .map(board -> new Cluster(store, board, settings.readers(), parts))
            .orElse(null);
  }

  /** Starts recording. The store stays the caller's, to be closed after this. */
  public static Monitor start(Settings settings, Store store, InstantSource clock) {
    settings.readers().forEach(ReaderLink::check);
    Monitor monitor = new Monitor(settings, store, clock);
    try {
      monitor.run(settings.readers());
    } catch (RuntimeException e) {
      monitor.close();
      throw e;
    }
    return monitor;
  }

  private void run(List<ReaderSettings> readers) {
    if (cluster == null) {
      alerts.closeAbandoned();
      router.webhooks().resume(bed -> true);
      live.drive(readers);
    } else {
      cluster.start();
      checks.add(cluster::problems);
    }
    tasks.add(new PeriodicTask("Recording", WriteBuffer.INTERVAL, stopping -> buffer.flush()));
    tasks.add(
        new PeriodicTask(
            "Upkeep", Upkeep.INTERVAL, stopping -> upkeep.run(clock.millis(), stopping)));
    tasks.add(new PeriodicTask("Watching the beds", Alerts.INTERVAL, stopping -> alerts.check()));
    tasks.add(
        new PeriodicTask("Storing alerts", Duration.ofSeconds(1), stopping -> writes.flush()));
    tasks.addAll(router.webhooks().start());
    checks.addAll(List.of(router.webhooks()::problems, live::problems));
  }

  private void trained(String user) {
    live.reloadModel(user);
    directory.bedOf(user).ifPresent(bed -> notices.tell(PeerNotices.Kind.TRAINED, bed.id(), ""));
  }

  public Alerts alerts() {
    return alerts;
  }

  public Events events() {
    return events;
  }

  /** Adds a source of problems to the health report. */
  public void alsoCheck(Supplier<List<String>> check) {
    checks.add(check);
  }

  public Directory directory() {
    return directory;
  }

  public Live live() {
    return live;
  }

  public Archive archive() {
    return archive;
  }

  public Labelling labels() {
    return labels;
  }

  public Training training() {
    return training;
  }

  public Recordings recordings() {
    return recordings;
  }

  public NightBook nights() {
    return nights;
  }

  public Keys keys() {
    return keys;
  }

  /**
   * Erases all that is stored about a user. One who is still in the settings is recorded afresh.
   */
  public void erase(String user) {
    archive.settleUser(user);
    Optional<BedSettings> bed = directory.bedOf(user);
    bed.ifPresent(own -> alerts.forget(own.id()));
    router.forget(user);
    writes.flush();
    store.erase(user);
    keys.forget(user);
    live.reloadModel(user);
    if (cluster != null) {
      bed.ifPresent(cluster::erased);
    }
  }

  /** Writes a backup that holds every read up to this moment. */
  public void backup(OutputStream out) {
    buffer.flush();
    store.backup(out);
  }

  public Intake intake() {
    return new Intake(buffer.stored(), buffer.waiting(), buffer.dropped());
  }

  public Health health() {
    List<String> problems = new ArrayList<>();
    String failure = buffer.failure();
    if (failure != null) {
      problems.add(
          "reads cannot be stored: "
              + failure
              + ". Free some disk space or bring the database back; "
              + buffer.waiting()
              + " reads wait in memory");
    }
    Optional<String> away = store.reads().failure();
    away.ifPresent(
        reason ->
            problems.add(
                "reads cannot be stored: "
                    + reason
                    + ". Free some disk space or bring the database back; "
                    + store.reads().waiting()
                    + " reads wait in the data folder"));
    if (buffer.dropped() > 0) {
      problems.add(
          buffer.dropped()
              + " reads were lost while the store was failing; a restart clears this notice");
    }
    tasks.stream().map(PeriodicTask::failure).filter(Objects::nonNull).forEach(problems::add);
    checks.forEach(check -> problems.addAll(check.get()));
    if (failure != null || away.isPresent()) {
      return new Health(Health.Status.FAILING, problems);
    }
    return new Health(problems.isEmpty() ? Health.Status.OK : Health.Status.DEGRADED, problems);
  }

  /** Does the routine work that is due, without waiting for its turn. */
  void catchUp() {
    buffer.flush();
    alerts.check();
    upkeep.run(clock.millis(), () -> false);
  }

  /** Stops the readers, and stores the last of their reads. */
  @Override
  public void close() {
    if (cluster != null) {
      cluster.stop();
    }
    live.disconnect();
    buffer.flush();
    events.end();
    tasks.forEach(PeriodicTask::close);
    try {
      writes.flush();
    } catch (UserException e) {
      LOG.error("The last alerts could not be stored: {}", e.getMessage());
    }
    if (cluster != null) {
      cluster.close();
    }
    if (buffer.waiting() > 0) {
      LOG.error(
          "{} reads could not be stored before the stop: {}", buffer.waiting(), buffer.failure());
    }
  }
}
