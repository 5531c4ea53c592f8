package org.wispsleep.access;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Whose event streams may be open. A server cannot tell a client that has vanished from a quiet
 * one, so a new stream past a limit replaces an old one, rather than being refused.
 *
 * @param <S> a stream
 */
public final class StreamShares<S> {
  private static final int OF_STAFF = 100;
  private static final int OF_TOKEN = 16;
  private static final long HEAP_PER_STREAM = 480 << 10;

  private final long ofAllTokens;

  /** Oldest first. */
  private final Map<S, Principal> open = new LinkedHashMap<>();

  /** Makes the shares for a heap of so many bytes. */
  public StreamShares(long heap) {
    ofAllTokens = Math.min(4096, heap / HEAP_PER_STREAM);
  }

  /**
   * Counts a new stream.
   *
   * @return the stream that must end to make room, which is no longer counted
   * @throws Busy if every open stream is the only one of its user
   */
  public synchronized Optional<S> add(Principal who, S stream) {
    Optional<S> replaced = toReplace(who);
    replaced.ifPresent(open::remove);
    open.put(stream, who);
    return replaced;
  }

  public synchronized void remove(S stream) {
    open.remove(stream);
  }

  public synchronized List<S> all() {
    return List.copyOf(open.keySet());
  }

  private Optional<S> toReplace(Principal who) {
    List<S> own = streamsOf(who::equals);
    if (own.size() >= (who.onlyUser() == null ? OF_STAFF : OF_TOKEN)) {
      return Optional.of(own.get(0));
    }
    if (who.onlyUser() == null || streamsOf(any -> any.onlyUser() != null).size() < ofAllTokens) {
      return Optional.empty();
    }
    Map<String, Long> ofUser =
        open.values().stream()
            .filter(holder -> holder.onlyUser() != null)
            .collect(Collectors.groupingBy(Principal::group, Collectors.counting()));
    long ofOwnUser = ofUser.getOrDefault(who.group(), 0L);
    String fullest =
        ofUser.entrySet().stream()
            .filter(user -> user.getValue() > ofOwnUser + 1)
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(who.group());
    Principal loser =
        open.values().stream()
            .filter(holder -> holder.group().equals(fullest))
            .collect(Collectors.groupingBy(holder -> holder, Collectors.counting()))
            .entrySet()
            .stream()
            .max(
                Map.Entry.<Principal, Long>comparingByValue()
                    .thenComparing(Comparator.comparing(holder -> holder.getKey().equals(who))))
            .map(Map.Entry::getKey)
            .orElseThrow(
                () ->
                    new Busy(
                        false,
                        ofAllTokens
                            + " users have an event stream open already; use MQTT, or raise -Xmx"
                            + " in JAVA_OPTS"));
    return Optional.of(streamsOf(loser::equals).get(0));
  }

  private List<S> streamsOf(Predicate<Principal> holder) {
    return open.entrySet().stream()
        .filter(stream -> holder.test(stream.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
