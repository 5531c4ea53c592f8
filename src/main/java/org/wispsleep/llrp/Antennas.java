package org.wispsleep.llrp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Which of a reader's ports have an antenna, and which of them ought to. */
final class Antennas {
  private final Map<Integer, Boolean> ports = new TreeMap<>();
  private final Set<Integer> everConnected = new TreeSet<>();
  private List<Integer> inUse = List.of();

  /** Names the ports that the inventory uses; none stands for all that have had an antenna. */
  void use(List<Integer> chosen) {
    inUse = chosen;
  }

  void set(int port, boolean connected) {
    ports.put(port, connected);
    if (connected) {
      everConnected.add(port);
    }
  }

  /** Takes an event, which for a port not yet on record means that it had an antenna. */
  void changed(int port, boolean connected) {
    if (!ports.containsKey(port)) {
      everConnected.add(port);
    }
    set(port, connected);
  }

  List<Integer> connected() {
    return ports.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).toList();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    ports.forEach(
        (port, connected) -> {
          boolean wanted = inUse.isEmpty() ? everConnected.contains(port) : inUse.contains(port);
          if (wanted && !connected) {
            warnings.add("antenna " + port + " is unplugged; check its cable and connectors");
          }
        });
    if (warnings.isEmpty() && inUse.isEmpty() && !ports.isEmpty() && connected().isEmpty()) {
      warnings.add("no antenna is connected; check the cables and connectors");
    }
    return warnings;
  }
}
