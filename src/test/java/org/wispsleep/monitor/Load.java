package org.wispsleep.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;

/** What the service's benchmarks share: simulated beds that send 21 reads a second, all day. */
public final class Load {
  public static final double READS_PER_SECOND = 21;

  private Load() {}

  /** A mattress whose tags are read 21 times a second in all. */
  public static Mattress mattress(long seed, List<Integer> tags) {
    Mattress usual = new Mattress(seed, tags);
    long[] reads = new long[1];
    usual
        .reads(Scripts.still(seed, 0, 600_000, Posture.EMPTY))
        .forEachRemaining(read -> reads[0] += read.epc().isAcceleration() ? 1 : 0);
    return usual.withReadRate(READS_PER_SECOND * 600 / reads[0]);
  }

  /** From noon to noon: an empty bed, a night, and an empty bed again. */
  public static Script day(long seed, long noon) {
    long hour = Duration.ofHours(1).toMillis();
    Script night = Scripts.night(seed, noon + 10 * hour, noon + 19 * hour);
    List<PostureSpan> postures = new ArrayList<>(night.postures());
    postures.set(0, new PostureSpan(noon, postures.get(0).end(), Posture.EMPTY));
    postures.set(
        postures.size() - 1,
        new PostureSpan(
            postures.get(postures.size() - 1).start(), noon + 24 * hour, Posture.EMPTY));
    return new Script(
        seed, noon, noon + 24 * hour, postures, night.movements(), night.outages(), night.quiet());
  }

  /** Stores one short labelled round of the protocol, and trains the bed's user on it. */
  public static void train(Monitor monitor, String bed, Mattress mattress, long start) {
    Script.Builder round = Script.from(1, start, Posture.EMPTY).stay(Duration.ofSeconds(40));
    Stream.of(Posture.SITTING, Posture.SUPINE, Posture.PRONE, Posture.LEFT, Posture.RIGHT)
        .forEach(posture -> round.moveTo(posture).stay(Duration.ofSeconds(40)));
    Script script = round.build();
    monitor
        .archive()
        .add(
            bed,
            new Interval(script.start(), script.end()),
            mattress.reads(script),
            script.labels());
    monitor.training().train(monitor.directory().bed(bed).user(), null, null);
  }
}
