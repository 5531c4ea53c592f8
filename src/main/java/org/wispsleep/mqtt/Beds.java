package org.wispsleep.mqtt;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.wispsleep.error.UserException;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.timeline.LiveState;

/** What the publisher asks about the beds, which may come and go at any time. */
interface Beds {
  /** Those whose readers this instance has. */
  Collection<BedSettings> driven();

  boolean drives(String bed);

  /** The ids of the beds of every instance. */
  Set<String> all();

  /** Empty if the bed has just left. */
  Optional<LiveState> state(String bed);

  /** Whether the store knows a bed, present or past. It may wait for the store. */
  boolean isOnRecord(String bed);

  /** The answers of the running service. */
  record Of(Monitor monitor) implements Beds {
    @Override
    public List<BedSettings> driven() {
      return monitor.directory().beds().stream().filter(bed -> drives(bed.id())).toList();
    }

    @Override
    public boolean drives(String bed) {
      return monitor.live().drives(bed);
    }

    @Override
    public Set<String> all() {
      return monitor.directory().allBeds().stream()
          .map(BedSettings::id)
          .collect(Collectors.toSet());
    }

    @Override
    public Optional<LiveState> state(String bed) {
      try {
        return Optional.of(monitor.live().state(bed));
      } catch (UserException e) {
        return Optional.empty();
      }
    }

    @Override
    public boolean isOnRecord(String bed) {
      try {
        monitor.directory().zoneOfBed(bed);
        return true;
      } catch (UserException e) {
        return false;
      }
    }
  }
}
