package org.wispsleep.breathing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/**
 * Turns a window of reads into steady channels: the phase and the strength of each tag at each
 * antenna. Both jump whenever the reader hops, so each read is taken relative to the mean of those
 * at its own frequency.
 */
final class RadioChannels {
  /** Milliseconds from one sample to the next. */
  static final long STEP = 100;

  /** Fewer reads a second cannot follow a breath. */
  private static final double LEAST_READ_RATE = 1.5;

  private static final int MOST_LINKS = 16;

  /** The most samples in a row that a line is drawn across. */
  private static final int LONGEST_GAP = 15;

  /** The deviation, in samples, of the moving average that is taken away as drift. */
  private static final double DRIFT = 15;

  /**
   * A phase or a strength.
   *
   * @param samples radians or decibels about 0, with NaN in gaps
   * @param readRate the reads a second that it was made from
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never kept.
  record Channel(double[] samples, double readRate) {}

  /** A WISP's EPC changes with each sample, so it goes by its serial number. */
  private record Link(Epc tag, int antenna) {
    static Link of(Read read) {
      Epc epc = read.epc();
      return new Link(epc.isAcceleration() ? new Epc(0, epc.serial()) : epc, read.antenna());
    }
  }

  private final Span window;
  private final double[] sums;
  private final int[] counts;

  private RadioChannels(Span window) {
    this.window = window;
    sums = new double[(int) -Math.floorDiv(-window.millis(), STEP)];
    counts = new int[sums.length];
  }

  /** The channels of some reads, which must lie within the window. */
  static List<Channel> of(Collection<Read> reads, Span window) {
    List<List<Read>> links = grouped(reads, Link::of);
    links.sort(Comparator.comparingInt(link -> -link.size()));
    List<Channel> channels = new ArrayList<>();
    for (List<Read> link : links.subList(0, Math.min(MOST_LINKS, links.size()))) {
      RadioChannels phase = new RadioChannels(window);
      RadioChannels strength = new RadioChannels(window);
      for (List<Read> alike : grouped(link, Read::frequency)) {
        phase.addPhases(alike.stream().filter(read -> read.phase() != Read.ABSENT).toList());
        strength.addStrengths(alike.stream().filter(read -> read.rssi() != Read.ABSENT).toList());
      }
      long millis = link.get(link.size() - 1).time() - link.get(0).time();
      phase.offer(channels, millis);
      strength.offer(channels, millis);
    }
    return channels;
  }

  /** Readers cannot tell a phase from the one half a turn away; doubled, the two are the same. */
  private void addPhases(List<Read> reads) {
    double[] doubled = reads.stream().mapToDouble(read -> 2e-6 * read.phase()).toArray();
    double mean =
        Math.atan2(
            Arrays.stream(doubled).map(Math::sin).sum(),
            Arrays.stream(doubled).map(Math::cos).sum());
    for (int i = 0; i < doubled.length; i++) {
      add(reads.get(i), Math.IEEEremainder(doubled[i] - mean, 2 * Math.PI) / 2);
    }
  }

  private void addStrengths(List<Read> reads) {
    double mean = reads.stream().mapToInt(Read::rssi).average().orElse(0);
    reads.forEach(read -> add(read, (read.rssi() - mean) / 100));
  }

  private void add(Read read, double value) {
    int sample = (int) ((read.time() - window.start()) / STEP);
    sums[sample] += value;
    counts[sample]++;
  }

  /** Adds this channel to a list, if it had enough reads in the time that its tag was seen. */
  private void offer(List<Channel> channels, long millis) {
    double readRate = 1000.0 * Arrays.stream(counts).sum() / Math.max(millis, 10_000);
    if (readRate >= LEAST_READ_RATE) {
      double[] means = new double[sums.length];
      Arrays.setAll(means, i -> sums[i] / counts[i]);
      double[] drift = EpochSeries.smoothed(means, DRIFT);
      Arrays.setAll(means, i -> means[i] - drift[i]);
      channels.add(new Channel(EpochSeries.bridged(means, LONGEST_GAP), readRate));
    }
  }

  private static <K> List<List<Read>> grouped(Collection<Read> reads, Function<Read, K> key) {
    Map<K, List<Read>> groups =
        reads.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    return new ArrayList<>(groups.values());
  }
}
