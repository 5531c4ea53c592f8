package org.wispsleep.timeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What posture and movement say about stays in bed. Time in bed, time out of bed and time without
 * data add up to the length of the stays.
 *
 * @param bedExit the end of the last stay
 * @param gotUp whether that end is a seen exit, and not only the end of the data or of the day
 * @param bedExits exits after which the person came back during the stay
 * @param turns changes from one lying posture to another without leaving the bed
 * @param coverage the share of the stays that has a known posture, from 0 to 1
 */
public record BedFigures(
    @UnixMillis long bedEntry,
    @UnixMillis long bedExit,
    boolean gotUp,
    long timeInBedSeconds,
    long outOfBedSeconds,
    long noDataSeconds,
    int bedExits,
    List<Exit> exits,
    Map<Posture, Long> postureSeconds,
    int turns,
    @Nullable Posture longestPosture,
    long longestPostureSeconds,
    int movements,
    long movingSeconds,
    long restlessSeconds,
    double coverage) {

  /** One time out of bed, from leaving to coming back. */
  public record Exit(long start, long end, long seconds) implements Span {}

  /** The figures of one or more stays. */
  static BedFigures of(Timeline timeline, List<Interval> stays) {
    List<Timeline> parts = stays.stream().map(timeline::clip).toList();
    List<PostureSpan> postures = spans(parts, Track.POSTURES);
    List<PostureSpan> inBed = postures.stream().filter(span -> span.posture().inBed()).toList();
    Map<Posture, Long> postureSeconds = new EnumMap<>(Posture.class);
    inBed.forEach(span -> postureSeconds.merge(span.posture(), span.millis(), Long::sum));
    postureSeconds.replaceAll((posture, millis) -> Math.round(millis / 1000.0));
    Optional<PostureSpan> longest = inBed.stream().max(Comparator.comparingLong(Span::millis));
    List<Exit> exits = parts.stream().flatMap(part -> exits(part.postures()).stream()).toList();
    List<Movement> movements = spans(parts, Track.MOVEMENTS);
    long whole = Span.seconds(stays);
    long in = Span.seconds(inBed);
    long out = Span.seconds(postures.stream().filter(span -> span.posture().outOfBed()).toList());
    long end = stays.get(stays.size() - 1).end();
    return new BedFigures(
        stays.get(0).start(),
        end,
        timeline.postures().stream().anyMatch(s -> s.contains(end) && s.posture().outOfBed()),
        in,
        out,
        Math.max(0, whole - in - out),
        exits.size(),
        exits,
        postureSeconds,
        parts.stream().mapToInt(part -> turns(part.postures())).sum(),
        longest.map(PostureSpan::posture).orElse(null),
        Span.seconds(longest.stream().toList()),
        movements.size(),
        Span.seconds(movements),
        Span.seconds(spans(parts, Track.RESTLESS)),
        whole == 0 ? 0 : Math.round(1000.0 * (in + out) / whole) / 1000.0);
  }

  private static <T extends Span> List<T> spans(List<Timeline> parts, Track<T> track) {
    return parts.stream().flatMap(part -> part.get(track).stream()).toList();
  }

  private static List<Exit> exits(List<PostureSpan> postures) {
    List<Exit> exits = new ArrayList<>();
    PostureSpan left = null;
    for (PostureSpan span : postures) {
      if (left == null && span.posture().outOfBed()) {
        left = span;
      } else if (left != null && span.posture().inBed()) {
        exits.add(new Exit(left.start(), span.start(), (span.start() - left.start()) / 1000));
        left = null;
      }
    }
    return exits;
  }

  private static int turns(List<PostureSpan> postures) {
    int turns = 0;
    Posture lay = null;
    for (PostureSpan span : postures) {
      if (span.posture().outOfBed()) {
        lay = null;
      } else if (span.posture().isLying()) {
        turns += lay != null && lay != span.posture() ? 1 : 0;
        lay = span.posture();
      }
    }
    return turns;
  }
}
