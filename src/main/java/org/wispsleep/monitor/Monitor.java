package org.wispsleep.monitor;

import java.io.OutputStream;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.Internal;
import org.wispsleep.alerting.AlertAnnouncer;
import org.wispsleep.alerting.AlertLoop;
import org.wispsleep.alerting.AlertUpdate;
import org.wispsleep.analysis.Rules;
import org.wispsleep.error.UserException;
import org.wispsleep.ingest.ReadSource;
import org.wispsleep.ingest.WriteBuffer;
import org.wispsleep.jobs.JobLimiter;
import org.wispsleep.jobs.PeriodicTask;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Holds;
import org.wispsleep.registry.Registry;
import org.wispsleep.scoring.NightScorer;
import org.wispsleep.scoring.Rescoring;
import org.wispsleep.scoring.Retention;
import org.wispsleep.settings.AnalysisSettings;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.settings.Settings;
import org.wispsleep.store.Store;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.webhook.Webhooks;

/**
 * The running service. This is the path of a read:
 *
 * <ol>
 *   <li>A {@link Station} takes it from its reader's {@link ReadSource}, and finds its bed.
 *   <li>The {@link LiveBed} hands it to the {@link WriteBuffer}, and updates the live state.
 *   <li>The {@link AlertLoop} applies the bed's rules to that state, and the {@link AlertAnnouncer}
 *       stores each alert and tells the {@link Events} and the {@link Webhooks}.
 *   <li>The buffer writes it to the store's journal.
 *   <li>{@link Upkeep} packs the journal into blocks, has the {@link NightScorer} turn those into
 *       nights, and lets {@link Retention} drop them when they are old.
 * </ol>
 */
public final class Monitor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);

  /** While the store fails, waiting reads may fill one part in this many of the heap. */
  private static final int HEAP_PARTS = 8;

  private static final Duration LONGEST_WRITE = Duration.ofSeconds(30);

  private final Store store;
  private final InstantSource clock;
  private final Registry registry;
  private final Directory directory;
  private final JobLimiter jobs = new JobLimiter();
  private final Keys keys;
  private final WriteBuffer buffer;
  private final Live live;
  private final Events events = new Events();
  private final WriteBehindQueue writes;
  private final Webhooks webhooks;
  private final AlertAnnouncer announcer;
  private final AlertLoop alertLoop;
  private final Alerts alerts;
  private final Archive archive;
  private final BedHandovers handovers;
  private final Labelling labels;
  private final Training training;
  private final NightBook nights;
  private final Recordings recordings;
  private final Rescoring rescoring;
  private final @Nullable Retention retention;
  private final Upkeep upkeep;
  private final PeerNotices notices;
  private final @Nullable Cluster cluster;
  private final HealthCheck health;
  private final List<PeriodicTask> tasks = new CopyOnWriteArrayList<>();
  private volatile boolean registryIsAhead;

  Monitor(Settings settings, Store store, InstantSource clock) {
    this.store = store;
    this.clock = clock;
    AnalysisSettings analysis = settings.analysis();
    Rules rules =
        new Rules(
            new Holds(analysis.holdSeconds(), analysis.presenceSeconds()),
            analysis.movementLevel(),
            analysis.breathing());

    store.handovers().repair(clock.millis());
    this.registry = new Registry(store, clock);
    registry.set(settings.readers(), settings.beds());
    this.directory = new Directory(registry);
    this.keys = new Keys(store, directory, clock);
    this.notices = new PeerNotices(store.board().orElse(null));
    PeerBeds peers = new PeerBeds(registry, clock);

    this.writes = new WriteBehindQueue(store::together);
    this.webhooks = new Webhooks(settings.webhooks(), store.alerts(), writes, clock);
    registry.onErasure(notices::forget);
    registry.onErasure(webhooks::forget);
    this.announcer =
        new AlertAnnouncer(
            store.alerts(), writes, webhooks, this::publish, settings.store().folder());
    this.alertLoop =
        new AlertLoop(
            store.alerts(),
            writes,
            announcer,
            (bed, state) -> publish(new Event.State(bed, state)),
            clock);
    this.alerts = new Alerts(store.alerts(), registry, alertLoop, announcer, notices, clock);

    this.buffer =
        new WriteBuffer(
            store.reads()::journal, Runtime.getRuntime().maxMemory() / HEAP_PARTS, LONGEST_WRITE);
    this.health = new HealthCheck(buffer, store.reads(), writes);
    this.live = new Live(store, registry, alertLoop, peers, bed -> liveBed(bed, rules), clock);

    NightScorer scorer = new NightScorer(store, rules, jobs);
    ClassifierKind classifier = ClassifierKind.parse(analysis.classifier());
    Duration kept = settings.store().retention();
    this.archive = new Archive(store, registry, buffer, jobs);
    this.handovers = new BedHandovers(store, directory, archive, clock);
    this.labels = new Labelling(store, directory, archive, clock);
    this.training = new Training(store, directory, archive, jobs, clock, classifier, this::trained);
    this.nights = new NightBook(store, directory, archive, scorer);
    this.recordings = new Recordings(store, directory, scorer, jobs);
    this.rescoring = new Rescoring(store, scorer);
    this.retention = kept == null ? null : new Retention(store, registry, kept);
    this.upkeep = new Upkeep(store, registry, archive, scorer, retention);

    Cluster.Parts parts =
        new Cluster.Parts(
            registry, live, alerts, alertLoop, webhooks, writes, events, peers, notices, clock);
    this.cluster = store.board().map(board -> new Cluster(store, board, parts)).orElse(null);
  }

  /** Starts recording. The store stays the caller's, to be closed after this. */
  public static Monitor start(Settings settings, Store store, InstantSource clock) {
    settings.readers().forEach(ReadSource::check);
    Monitor monitor = new Monitor(settings, store, clock);
    try {
      monitor.events.duringStart(monitor::takeUpBeds);
      monitor.startTasks();
    } catch (RuntimeException e) {
      monitor.close();
      throw e;
    }
    return monitor;
  }

  /** Carries on from where the last run stopped, with the beds as they are now. */
  private void takeUpBeds() {
    Set<String> recovered =
        announcer.recover(
            alert ->
                registry
                    .ownBed(alert.bed())
                    .filter(bed -> bed.user().equals(alert.user()))
                    .isPresent());
    if (cluster == null) {
      webhooks.resume(bed -> true);
      closeAbandonedAlerts();
      live.drive(reader -> true);
      registry.onChange(() -> registryIsAhead = true);
      every(AlertLoop.INTERVAL, "Following the registry", stopping -> followRegistry());
    } else {
      cluster.start(recovered);
      health.add(cluster::problems);
    }
    announcer.announce();
    handovers.refresh();
  }

  private void startTasks() {
    every(AlertLoop.INTERVAL, "Watching the beds", stopping -> alertLoop.check());
    every(Duration.ofSeconds(1), "Storing alerts", stopping -> announcer.store());
    every(WriteBuffer.INTERVAL, "Recording", stopping -> buffer.flush());
    every(WriteBuffer.INTERVAL, "Reclaiming beds", stopping -> registry.reclaimRecorded());
    every(Upkeep.INTERVAL, "Upkeep", this::keepUp);
    every(Rescoring.TURN, "Scoring nights again", rescoring::run);
    tasks.addAll(webhooks.start());
    health.add(() -> tasks.stream().map(PeriodicTask::failure).filter(Objects::nonNull).toList());
    health.add(webhooks::problems);
    health.add(live::problems);
    health.add(handovers::problems);
    if (retention != null) {
      health.add(retention::problems);
    }
  }

  private void every(Duration pause, String name, Consumer<BooleanSupplier> work) {
    tasks.add(new PeriodicTask(name, pause, work));
  }

  private LiveBed liveBed(BedSettings bed, Rules rules) {
    return new LiveBed(bed, rules, buffer.sinkFor(bed.id()), clock.millis());
  }

  private void publish(AlertUpdate update) {
    publish(new Event.AlertChange(update.bed(), update.alert(), update.change()));
  }

  private void publish(Event event) {
    events.publish(event);
    notices.relay(event);
  }

  private void keepUp(BooleanSupplier stopping) {
    handovers.refresh();
    upkeep.run(clock.millis(), stopping);
  }

  /** A change that fails, as while the store is away, is tried again. */
  private void followRegistry() {
    if (registryIsAhead) {
      registryIsAhead = false;
      try {
        live.drive(reader -> true);
      } catch (RuntimeException e) {
        registryIsAhead = true;
        throw e;
      }
    }
  }

  private void closeAbandonedAlerts() {
    store.alerts().allOpen().stream()
        .map(StoredAlerts.Keyed::alert)
        .filter(alert -> registry.ownBed(alert.bed()).isEmpty())
        .forEach(
            alert ->
                alertLoop.closeAbandoned(
                    alert, registry.zoneOfBed(alert.bed()).orElse(ZoneOffset.UTC)));
  }

  private void trained(String user) {
    live.reloadModel(user);
    registry.bedOf(user).ifPresent(bed -> notices.tell(PeerNotices.Kind.TRAINED, bed.id(), ""));
    if (retention != null) {
      retention.lookAgain();
    }
  }

  @Internal
  public Registry registry() {
    return registry;
  }

  @Internal
  public BedHandovers handovers() {
    return handovers;
  }

  /** The latest time that an import or an upload may hold. A later one is a mistake. */
  @Internal
  public long latestTime() {
    return clock.millis() + Duration.ofDays(7).toMillis();
  }

  public Alerts alerts() {
    return alerts;
  }

  public Events events() {
    return events;
  }

  /** Adds a source of problems to the health report. */
  public void alsoCheck(Supplier<List<String>> check) {
    health.add(check);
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
    registry
        .bedOf(user)
        .ifPresentOrElse(
            bed -> alertLoop.whileErasing(bed.id(), () -> eraseStored(user, bed)),
            () -> eraseStored(user, null));
    store.eraseTraces();
  }

  /** The rows may be gone even if this fails, so the rest of the service is told in any case. */
  private void eraseStored(String user, @Nullable BedSettings bed) {
    registry.erasing(user);
    announcer.store();
    try {
      store.eraseRows(user);
    } finally {
      keys.forget(user);
      if (bed != null) {
        registry.erased(bed.id());
      }
      live.reloadModel(user);
      handovers.refresh();
      if (retention != null) {
        retention.lookAgain();
      }
      if (cluster != null && bed != null) {
        cluster.erased(bed);
      }
    }
  }

  /** Writes a backup that holds every read up to this moment. */
  public void backup(OutputStream out) {
    buffer.flush();
    store.backup(out);
  }

  public Intake intake() {
    return health.intake();
  }

  public Health health() {
    return health.health();
  }

  /** Does the routine work that is due, without waiting for its turn. */
  void catchUp() {
    buffer.flush();
    alertLoop.check();
    keepUp(() -> false);
  }

  /** Stops the readers, and stores the last of their reads. */
  @Override
  public void close() {
    jobs.close();
    if (cluster != null) {
      cluster.stop();
    }
    live.disconnect();
    buffer.flush();
    events.end();
    tasks.forEach(PeriodicTask::close);
    alertLoop.save();
    announcer.announce();
    try {
      announcer.store();
      registry.reclaimRecorded();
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
