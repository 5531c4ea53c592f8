package org.wispsleep.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.ServiceProcess;
import org.wispsleep.settings.Settings;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.simulator.reader.SimulatedReader;
import org.wispsleep.store.Store;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Figure;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Interval;
import org.wispsleep.wisp.Read;

/** Many trained beds over real sockets, into a real process with a 512 MB heap. */
class LoadBenchmark {
  private static final int BEDS = Integer.getInteger("beds", 1_000);
  private static final int MINUTES = Integer.getInteger("minutes", 30);
  private static final int BEDS_PER_READER = 4;
  private static final long PROBE_PAUSE = 50;
  private static final long FEED_PAUSE = 50;

  @TempDir Path folder;
  private final List<Mattress> mattresses =
      IntStream.range(0, BEDS_PER_READER)
          .mapToObj(place -> Load.mattress(place, tags(place)))
          .toList();
  private final LongAdder generated = new LongAdder();

  @Test
  void manyBedsForHalfAnHour() throws Exception {
    List<SimulatedReader> readers =
        Stream.generate(() -> SimulatedReader.start(0)).limit(BEDS / BEDS_PER_READER).toList();
    Path settings = Files.writeString(folder.resolve("settings.yaml"), settings(readers));
    withMonitor(
        settings,
        monitor ->
            IntStream.range(0, BEDS)
                .forEach(
                    bed ->
                        Load.train(
                            monitor,
                            "b" + bed,
                            mattresses.get(bed % BEDS_PER_READER),
                            Simulated.TRAINING.start())));
    long start;
    try (ServiceProcess service =
        new ServiceProcess(settings, "-Xmx512m", "-XX:TieredStopAtLevel=4", "-XX:-UseSerialGC")) {
      Api api = service.api();
      readers.forEach(reader -> reader.awaitInventory(Duration.ofMinutes(2)));
      start = System.currentTimeMillis() + 5_000;
      long end = start + Duration.ofMinutes(MINUTES).toMillis();
      CompletableFuture<Void> feeding =
          CompletableFuture.runAsync(
              () -> feed(readers, start, end), work -> new Thread(work).start());
      Thread.sleep(Math.max(0, start - System.currentTimeMillis()));
      measure(service, api, start, end);
      feeding.join();
      Thread.sleep(2_000);
      service.stop();
      service
          .output()
          .lines()
          .filter(line -> !line.contains(" INFO "))
          .limit(20)
          .forEach(System.out::println);
    } finally {
      readers.forEach(SimulatedReader::close);
    }
    LongAdder stored = new LongAdder();
    withMonitor(
        settings,
        monitor ->
            IntStream.range(0, BEDS)
                .forEach(
                    bed ->
                        monitor
                            .archive()
                            .export("b" + bed, new Interval(start, Interval.ALWAYS.end()), null)
                            .accept((read, label) -> stored.increment())));
    long lost = generated.sum() - stored.sum();
    Figure.report(
        "%d beds, %d reads a second, %d min"
            .formatted(BEDS, generated.sum() / MINUTES / 60, MINUTES),
        lost + " of " + generated + " lost",
        "none",
        lost == 0);
    System.out.println(
        "The store's file has "
            + Files.size(folder.resolve("wispsleep-data/wispsleep.mv.db"))
            + " bytes");
    assertThat(lost).isZero();
  }

  private static void measure(ServiceProcess service, Api api, long start, long end)
      throws Exception {
    Duration cpuBefore = service.process().info().totalCpuDuration().orElseThrow();
    List<Long> waits = new ArrayList<>();
    Random random = new Random(1);
    probe(api, start + (end - start) / 3, random, waits);
    long early = liveMegabytes(service);
    int known = probe(api, end, random, waits);
    double cores =
        (double)
                service
                    .process()
                    .info()
                    .totalCpuDuration()
                    .orElseThrow()
                    .minus(cpuBefore)
                    .toMillis()
            / (end - start);
    long late = liveMegabytes(service);
    Collections.sort(waits);
    double p99 = waits.get(waits.size() * 99 / 100) / 1e6;
    Figure.report(
        "Live state, p99 of " + waits.size(), "%.1f ms".formatted(p99), "under 50 ms", p99 < 50);
    Figure.report("The service's CPU", "%.2f cores".formatted(cores), "under 1", cores < 1);
    Figure.report(
        "Live heap, after a third and at the end",
        early + " and " + late + " MB",
        "flat",
        late < 1.2 * early);
    assertThat(known).isGreaterThan(95);
  }

  /** Asks for random beds' live states, and gives the percentage that were known. */
  private static int probe(Api api, long until, Random random, List<Long> waits)
      throws InterruptedException {
    int asked = 0;
    int known = 0;
    for (; System.currentTimeMillis() < until; asked++) {
      long before = System.nanoTime();
      Api.Reply reply = api.get("beds/b" + random.nextInt(BEDS) + "/live");
      waits.add(System.nanoTime() - before);
      known += reply.json().get("presence").asText().equals("unknown") ? 0 : 1;
      Thread.sleep(PROBE_PAUSE);
    }
    return 100 * known / asked;
  }

  /** What a full collection leaves. */
  private static long liveMegabytes(ServiceProcess service) throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process histogram =
        new ProcessBuilder(jcmd, Long.toString(service.process().pid()), "GC.class_histogram")
            .start();
    String total =
        histogram
            .inputReader()
            .lines()
            .filter(line -> line.startsWith("Total"))
            .findFirst()
            .orElseThrow();
    return Long.parseLong(total.split(" +")[2]) >> 20;
  }

  /**
   * One thread sends each reader's due reads, a report each, so that the simulators leave the
   * service a core.
   */
  private void feed(List<SimulatedReader> readers, long start, long end) {
    List<Iterator<Read>> beds =
        IntStream.range(0, BEDS)
            .<Iterator<Read>>mapToObj(
                bed ->
                    new OwnReads(
                        mattresses
                            .get(bed % BEDS_PER_READER)
                            .reads(Scripts.lively(bed, start, end)),
                        tags(bed % BEDS_PER_READER)))
            .toList();
    Read[] next = beds.stream().map(Iterator::next).toArray(Read[]::new);
    for (long tick = start; tick < end + FEED_PAUSE; tick += FEED_PAUSE) {
      while (System.currentTimeMillis() < tick) {
        LockSupport.parkNanos(1_000_000 * (tick - System.currentTimeMillis()));
      }
      for (int reader = 0; reader < readers.size(); reader++) {
        List<Read> due = new ArrayList<>();
        for (int bed = reader * BEDS_PER_READER; bed < (reader + 1) * BEDS_PER_READER; bed++) {
          for (;
              next[bed] != null && next[bed].time() <= tick;
              next[bed] = beds.get(bed).hasNext() ? beds.get(bed).next() : null) {
            due.add(next[bed]);
          }
        }
        due.sort(Read.ORDER);
        generated.add(due.size());
        readers.get(reader).send(due.iterator());
      }
    }
  }

  private static void withMonitor(Path file, Consumer<Monitor> work) {
    Settings settings = Settings.load(file);
    try (Store store = Store.open(settings.store().folder())) {
      work.accept(new Monitor(settings, store, InstantSource.system()));
    }
  }

  private static String settings(List<SimulatedReader> readers) {
    StringBuilder yaml = new StringBuilder("http: {port: 0}\nreaders:\n");
    for (int reader = 0; reader < readers.size(); reader++) {
      yaml.append(
          "  - {id: r%d, host: 127.0.0.1, port: %d}\n"
              .formatted(reader, readers.get(reader).port()));
    }
    yaml.append("beds:\n");
    for (int bed = 0; bed < BEDS; bed++) {
      yaml.append(
          "  - {id: b%d, user: u%1$d, reader: r%d, tags: %s, alerts: [{rule: left-bed}]}\n"
              .formatted(bed, bed / BEDS_PER_READER, tags(bed % BEDS_PER_READER)));
    }
    return yaml.toString();
  }

  private static List<Integer> tags(int place) {
    return List.of(10 * place + 1, 10 * place + 2, 10 * place + 3);
  }
}
