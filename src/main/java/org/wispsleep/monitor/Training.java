package org.wispsleep.monitor;

import java.time.InstantSource;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.analysis.Trainer;
import org.wispsleep.analysis.TrainingReport;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.format.table.Times;
import org.wispsleep.jobs.JobLimiter;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.Models;
import org.wispsleep.store.Store;
import org.wispsleep.store.Tenancy;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Label;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Track;
import org.wispsleep.timeline.UnixMillis;

/** Trains a user's model on their labels, and puts it to use. */
public final class Training {
  /** Reads before a label that give the forest its context. */
  private static final long LEAD_IN = 15_000;

  /** The seconds kept for training are shared among the labels, which bounds the memory. */
  private static final int MOST_SECONDS = 24_000;

  private static final int LEAST_SECONDS_PER_LABEL = 8;
  private static final int MOST_SECONDS_PER_LABEL = 600;

  private final Store store;
  private final Directory directory;
  private final Archive archive;
  private final JobLimiter jobs;
  private final InstantSource clock;
  private final ClassifierKind usualKind;
  private final Consumer<String> onTrained;

  Training(
      Store store,
      Directory directory,
      Archive archive,
      JobLimiter jobs,
      InstantSource clock,
      ClassifierKind usualKind,
      Consumer<String> onTrained) {
    this.store = store;
    this.directory = directory;
    this.archive = archive;
    this.jobs = jobs;
    this.clock = clock;
    this.usualKind = usualKind;
    this.onTrained = onTrained;
  }

  /**
   * A user's present model.
   *
   * @param since the time from which it applies; null for all time
   */
  public record Trained(
      @UnixMillis long trained, @UnixMillis @Nullable Long since, TrainingReport report) {}

  /**
   * Trains, and marks the nights that the new model has to score again.
   *
   * @param kind null for the classifier in the settings
   * @param since only labels from this time count, and earlier nights keep their model; null for
   *     the time of the present model, or of a later change of tags
   */
  public Trained train(String user, @Nullable ClassifierKind kind, @Nullable Long since) {
    List<Tenancy> tenancies = archive.settleUser(user);
    long from = since != null ? since : usualSince(user, tenancies);
    Interval era = new Interval(from, Interval.ALWAYS.end());
    List<PostureSpan> labels =
        Track.POSTURES.clip(Label.resolve(store.labels().of(user, era)), era);
    ZoneId zone = directory.zoneOfUser(user);
    if (labels.isEmpty()) {
      throw UserException.invalid(
          "user \""
              + user
              + "\" has no labels"
              + (era.equals(Interval.ALWAYS) ? "" : " since " + Times.format(from, zone))
              + ", and training needs at least two postures; label the empty bed and each way of"
              + " lying");
    }
    Models.Stored model =
        jobs.run(() -> train(kind == null ? usualKind : kind, tenancies, labels, from, zone));
    store.forUser(
        user,
        () -> {
          // A user who was erased meanwhile must not come back as a model.
          if (store.labels().of(user, era).isEmpty()) {
            throw UserException.conflict(
                "the labels of user \""
                    + user
                    + "\" were deleted during the training; label again");
          }
          store.models().save(user, model);
          return true;
        });
    onTrained.accept(user);
    return present(user);
  }

  /** Labels of other tags say nothing of this bed, and their nights must keep their own model. */
  private long usualSince(String user, List<Tenancy> tenancies) {
    long since =
        store.models().newest(user).map(Models.Stored::since).orElse(Interval.ALWAYS.start());
    BedSettings bed = directory.bedOf(user).orElse(null);
    if (bed == null || tenancies.isEmpty()) {
      return since;
    }
    List<Label> labels = store.labels().of(user, new Interval(since, Interval.ALWAYS.end()));
    Label fitting = null;
    for (int i = labels.size() - 1; i >= 0; i--) {
      Label label = labels.get(i);
      Set<Integer> heard = tagsAtStartOf(label, tenancies);
      if (!Collections.disjoint(heard, bed.tags())) {
        fitting = label;
      } else if (!heard.isEmpty() && fitting != null) {
        long moved = tenancies.get(tenancies.size() - 1).start();
        return label.start() < moved && moved <= fitting.start() ? moved : fitting.start();
      }
    }
    return since;
  }

  private Set<Integer> tagsAtStartOf(Label label, List<Tenancy> tenancies) {
    Interval first = new Interval(label.start(), label.start() + LEAD_IN).within(label);
    Set<Integer> tags = new HashSet<>();
    tenancies.stream()
        .filter(first::overlaps)
        .forEach(
            tenancy ->
                store
                    .reads()
                    .forEach(tenancy.bed(), first.within(tenancy), read -> tags.add(read.tag())));
    return tags;
  }

  public Trained present(String user) {
    Models.Stored model = newest(user);
    return new Trained(
        model.trained(),
        model.since() == Interval.ALWAYS.start() ? null : model.since(),
        Json.read(model.report(), TrainingReport.class));
  }

  /** The present model, as a file that {@code analyze} takes. */
  public String file(String user) {
    return newest(user).model();
  }

  private Models.Stored newest(String user) {
    directory.requireUser(user);
    return store.models().newest(user).orElseThrow(() -> UserException.notFound(untrained(user)));
  }

  static String untrained(String user) {
    return "user \""
        + user
        + "\" has no model yet; label some postures, then POST /api/v1/users/"
        + user
        + "/model";
  }

  private Models.Stored train(
      ClassifierKind kind,
      List<Tenancy> tenancies,
      List<PostureSpan> labels,
      long since,
      ZoneId zone) {
    int share =
        Math.max(
            LEAST_SECONDS_PER_LABEL,
            Math.min(MOST_SECONDS_PER_LABEL, MOST_SECONDS / labels.size()));
    Trainer trainer = new Trainer(kind, share);
    List<String> empty = new ArrayList<>();
    for (PostureSpan label : labels) {
      Interval span = new Interval(label.start() - LEAD_IN, label.end());
      if (trainer.add(
              List.of(label),
              sink ->
                  tenancies.forEach(
                      tenancy -> store.reads().forEach(tenancy.bed(), span.within(tenancy), sink)))
          == 0) {
        empty.add(label.posture() + " from " + Times.format(label.start(), zone));
      }
    }
    String unread =
        "no reads lie in "
            + empty.size()
            + " of the labels ("
            + String.join("; ", empty.subList(0, Math.min(3, empty.size())))
            + ")";
    BedModel model;
    try {
      model = trainer.train();
    } catch (UserException e) {
      throw empty.isEmpty() ? e : UserException.invalid(unread + ", and " + e.getMessage(), e);
    }
    TrainingReport report = trainer.report(model);
    if (!empty.isEmpty()) {
      report =
          report.withAdvice(
              "Left out, since "
                  + unread
                  + ". Check that the tags are being read, and label these again.");
    }
    return new Models.Stored(
        since,
        clock.millis(),
        ModelFile.of(ModelFile.POSTURE, BedModel.SENSOR, model).toJson(),
        Json.write(report));
  }
}
