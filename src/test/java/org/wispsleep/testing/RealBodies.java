package org.wispsleep.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPInputStream;
import org.wispsleep.simulator.elastic.Body;
import org.wispsleep.simulator.elastic.Weight;
import org.wispsleep.timeline.Posture;

/** The pressure maps of nine people in bed (Pouyan et al. 2017), to lay on a simulated mattress. */
public final class RealBodies implements Body {
  public static final int PEOPLE = 9;

  /** The recordings of each posture. Those with the head of the bed raised are left out. */
  private static final Map<Posture, List<Integer>> FILES =
      Map.of(
          Posture.SUPINE, List.of(1, 8, 9, 10, 11, 12),
          Posture.RIGHT, List.of(2, 4, 5, 13),
          Posture.LEFT, List.of(3, 6, 7, 14));

  private static final int ROWS = 64;
  private static final int COLUMNS = 32;
  private static final double PITCH = 2.54;
  private static final Map<Path, Weight> MAPS = new ConcurrentHashMap<>();

  private final Path folder;

  /** One person, from 1 to 9. */
  public RealBodies(int person) {
    this.folder = Needs.data("pressure-pmd/S" + person);
  }

  /** The maps have nobody face down. */
  @Override
  public Weight pose(Posture posture, SplittableRandom random) {
    List<Integer> files = FILES.get(posture);
    return MAPS.computeIfAbsent(
        folder.resolve(files.get(random.nextInt(files.size())) + ".txt.gz"), RealBodies::read);
  }

  /** The mean of a recording, in cells of two by two. Its first two frames are not whole. */
  private static Weight read(Path file) {
    double[][] cells = new double[ROWS / 2][COLUMNS / 2];
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8))) {
      for (String frame : in.lines().skip(2).limit(20).toList()) {
        String[] values = frame.strip().split("\\s+");
        for (int i = 0; i < ROWS * COLUMNS; i++) {
          cells[i / COLUMNS / 2][i % COLUMNS / 2] += Math.min(1000, Double.parseDouble(values[i]));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Weight.ofMap(cells, 2 * PITCH);
  }
}
