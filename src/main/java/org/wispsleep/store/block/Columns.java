package org.wispsleep.store.block;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** Reads taken apart by field, and the coding of each field as {@link ReadBlock} lays it out. */
final class Columns {
  private static final int NO_RSSI = 1;
  private static final int NO_PHASE = 2;
  private static final int STEPS = 4096;

  /** Past so many predictors in a column, sources share them. */
  private static final int MOST_SOURCES = 1 << 16;

  private final int count;
  private final Symbols tags;
  private final Symbols antennas;
  private final Symbols channels;
  private final long[] times;
  private final int[][] words;
  private final int[] counters;
  private final int[] rssis;
  private final int[] phases;

  /** Columns to be read into. */
  Columns(int count) {
    this(count, new Symbols(count), new Symbols(count), new Symbols(count));
  }

  /** Columns to be written. */
  Columns(Read[] reads) {
    this(
        reads.length,
        symbols(reads, read -> identity(read.epc())),
        symbols(reads, Columns::antennaAndAbsences),
        symbols(reads, Read::frequency));
    for (int at = 0; at < count; at++) {
      Read read = reads[at];
      times[at] = read.time();
      for (int word = 0; word < 3; word++) {
        words[word][at] = read.epc().word(word);
      }
      counters[at] = read.epc().counter();
      rssis[at] = read.rssi() == Read.ABSENT ? 0 : read.rssi();
      phases[at] = read.phase() == Read.ABSENT ? 0 : read.phase();
    }
  }

  private Columns(int count, Symbols tags, Symbols antennas, Symbols channels) {
    this.count = count;
    this.tags = tags;
    this.antennas = antennas;
    this.channels = channels;
    times = new long[count];
    words = new int[3][count];
    counters = new int[count];
    rssis = new int[count];
    phases = new int[count];
  }

  void code(Coder coder) {
    tags.code(coder);
    antennas.code(coder);
    channels.codeHops(coder);
    codeTimes(coder);
    for (int[] column : words) {
      codeWords(coder, column);
    }
    codeCounters(coder);
    codeRssis(coder);
    codePhases(coder);
  }

  List<Read> reads() {
    List<Read> reads = new ArrayList<>(count);
    for (int at = 0; at < count; at++) {
      int tag = (int) tags.value(at);
      Epc epc =
          Epc.of(
              tag >>> 24, words[0][at], words[1][at], words[2][at], counters[at], tag >> 16, tag);
      reads.add(
          new Read(
              times[at],
              epc,
              (int) (antennas.value(at) >> 2),
              lacks(at, NO_RSSI) ? Read.ABSENT : rssis[at],
              lacks(at, NO_PHASE) ? Read.ABSENT : phases[at],
              (int) channels.value(at)));
    }
    return reads;
  }

  private void codeTimes(Coder coder) {
    boolean sorted = true;
    for (int at = 1; at < count; at++) {
      sorted &= times[at - 1] <= times[at];
    }
    sorted = coder.flag(sorted);
    times[0] = coder.whole(times[0]);
    Rice rice = new Rice(coder, 48);
    for (int at = 1; at < count; at++) {
      long gap = times[at] - times[at - 1];
      times[at] = times[at - 1] + (sorted ? rice.unsigned(gap) : rice.signed(gap));
    }
  }

  private void codeWords(Coder coder, int[] column) {
    Levels levels = new Levels(coder, tags.size());
    for (int at = 0; at < count; at++) {
      column[at] = (int) levels.code(tags.rank(at), column[at]);
    }
  }

  private void codeCounters(Coder coder) {
    Rice rice = new Rice(coder, 0);
    int[] expected = new int[tags.size()];
    for (int at = 0; at < count; at++) {
      int tag = tags.rank(at);
      int miss = (short) (counters[at] - expected[tag]);
      counters[at] = (expected[tag] + (int) rice.signed(miss)) & 0xFFFF;
      expected[tag] = counters[at] == 0 ? 0 : counters[at] + 1;
    }
  }

  private void codeRssis(Coder coder) {
    long grid = codeGrid(coder, rssis, 0);
    int sources = sources((long) tags.size() * antennas.size());
    Levels levels = new Levels(coder, sources);
    for (int at = 0; at < count; at++) {
      if (!lacks(at, NO_RSSI)) {
        long steps = rssis[at] == 0 ? 0 : rssis[at] / grid;
        rssis[at] = (int) (grid * levels.code(path(at) & (sources - 1), steps));
      }
    }
  }

  private void codePhases(Coder coder) {
    boolean inSteps = coder.flag(phasesAreSteps());
    for (int at = 0; inSteps && at < count; at++) {
      phases[at] = phases[at] == 0 ? 0 : Read.stepsOfPhase(phases[at]);
    }
    long grid = codeGrid(coder, phases, inSteps ? STEPS : 0);
    // Shifting up and back down takes a difference the short way round the circle.
    int wrap = inSteps ? Long.numberOfLeadingZeros(STEPS / grid) + 1 : 0;
    int sources = sources((long) tags.size() * antennas.size() * channels.size());
    long[] last = new long[sources];
    boolean[] known = new boolean[sources];
    Rice first = new Rice(coder, 1024);
    Rice again = new Rice(coder, 64);
    for (int at = 0; at < count; at++) {
      if (!lacks(at, NO_PHASE)) {
        int source = (path(at) * channels.size() + channels.rank(at)) & (sources - 1);
        long change = (phases[at] == 0 ? 0 : phases[at] / grid) - last[source];
        last[source] += (known[source] ? again : first).signed(change << wrap >> wrap);
        known[source] = true;
        int phase = (int) (last[source] * grid);
        phases[at] = inSteps ? Read.phaseOfSteps(phase & (STEPS - 1)) : phase;
      }
    }
  }

  private boolean phasesAreSteps() {
    for (int phase : phases) {
      int steps = phase == 0 ? 0 : Read.stepsOfPhase(phase);
      if (phase != 0 && (steps < 0 || steps >= STEPS || Read.phaseOfSteps(steps) != phase)) {
        return false;
      }
    }
    return true;
  }

  /** Codes the greatest number that divides a whole column and one more value. */
  private static long codeGrid(Coder coder, int[] column, int more) {
    int divisor = more;
    for (int at = 0; at < column.length && divisor != 1; at++) {
      int other = Math.abs(column[at]);
      while (other != 0) {
        int rest = divisor % other;
        divisor = other;
        other = rest;
      }
    }
    return Math.max(1, coder.whole(divisor));
  }

  private int path(int at) {
    return tags.rank(at) * antennas.size() + antennas.rank(at);
  }

  private boolean lacks(int at, int field) {
    return (antennas.value(at) & field) != 0;
  }

  /** A power of two. */
  private static int sources(long wanted) {
    return (int) Long.highestOneBit(2 * Math.max(1, Math.min(wanted, MOST_SOURCES)) - 1);
  }

  private static long identity(Epc epc) {
    return (long) epc.sensor() << 24 | (epc.low() & 0xFFFFFF);
  }

  private static long antennaAndAbsences(Read read) {
    return (long) read.antenna() << 2
        | (read.rssi() == Read.ABSENT ? NO_RSSI : 0)
        | (read.phase() == Read.ABSENT ? NO_PHASE : 0);
  }

  private static Symbols symbols(Read[] reads, ToLongFunction<Read> field) {
    long[] column = new long[reads.length];
    for (int at = 0; at < reads.length; at++) {
      column[at] = field.applyAsLong(reads[at]);
    }
    return new Symbols(column);
  }
}
