package org.wispsleep.monitor;

import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.Times;
import org.wispsleep.store.Handovers;
import org.wispsleep.store.Store;
import org.wispsleep.store.Tenancy;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.UnixMillis;

/** When beds changed hands, for an administrator who knows better than the store. */
@Internal
public final class BedHandovers {
  private final Store store;
  private final Directory directory;
  private final Archive archive;
  private final InstantSource clock;
  private volatile List<String> problems = List.of();

  BedHandovers(Store store, Directory directory, Archive archive, InstantSource clock) {
    this.store = store;
    this.directory = directory;
    this.archive = archive;
    this.clock = clock;
  }

  /**
   * A bed's change of user.
   *
   * @param from null if the earlier user has been erased, or there was none
   */
  public record Handover(@Nullable String from, String to, @UnixMillis long time) {}

  /** Sets the time of a bed's handover that is not known, or else of its last. */
  public Handover move(String bed, long time) {
    ZoneId zone = directory.zoneOfBed(bed);
    // How late it can be depends on the first reads in the former user's next bed too.
    store.tenancies().ofBed(bed).stream()
        .flatMap(tenancy -> store.tenancies().ofUser(tenancy.user()).stream())
        .map(Tenancy::bed)
        .distinct()
        .forEach(each -> archive.pack(each, Long.MAX_VALUE));
    Handovers.Handover moved =
        store
            .handovers()
            .move(bed, clock.millis(), handover -> checked(time, handover.limits(), zone))
            .orElseThrow(
                () ->
                    UserException.conflict(
                        "bed \"" + bed + "\" has had one user only, who has all of its past"));
    refresh();
    Tenancy former = moved.former();
    return new Handover(former == null ? null : former.user(), moved.next().user(), time);
  }

  /** Looks up the handovers whose time is not known. */
  void refresh() {
    problems = store.handovers().unknown().stream().map(this::describe).toList();
  }

  List<String> problems() {
    return problems;
  }

  private static long checked(long time, Interval limits, ZoneId zone) {
    if (time < limits.start() || time > limits.end()) {
      throw UserException.invalid(
          "the time of this handover must lie between "
              + (limits.start() > 0 ? Times.format(limits.start(), zone) : "the first read")
              + " and "
              + Times.format(limits.end(), zone)
              + ": not in the future, nor while one of its users had another bed, nor so late that"
              + " reads would belong to nobody");
    }
    return time;
  }

  private String describe(Handovers.Unknown unknown) {
    ZoneId zone = directory.zoneOfBed(unknown.bed());
    return "bed \""
        + unknown.bed()
        + "\": it changed hands between "
        + Times.format(unknown.start(), zone)
        + " and "
        + Times.format(unknown.end(), zone)
        + ", and until it is known when, neither user has the nights of that time; PUT {\"time\":"
        + " TIME} to /api/v1/beds/"
        + unknown.bed()
        + "/handover";
  }
}
