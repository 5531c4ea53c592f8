package org.wispsleep.format.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExternalSortTest {
  private static final Comparator<Integer> BY_THOUSANDS = Comparator.comparingInt(n -> n / 1000);
  private static final RowFormat<Integer> FORMAT =
      new RowFormat<>(BY_THOUSANDS, Integer.BYTES, (n, out) -> out.putInt(n), ByteBuffer::getInt);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 500, 1000, 1001})
  void keepsTheOrderOfEqualRowsAndCanBeReadAgain(int inMemory) {
    List<Integer> rows = new SplittableRandom(1).ints(1000, 0, 20_000).boxed().toList();
    List<Integer> sorted = rows.stream().sorted(BY_THOUSANDS).toList();

    try (var sort = new ExternalSort<>(FORMAT, inMemory, folder)) {
      rows.forEach(sort::add);
      sort.finish();

      assertThat(sort).containsExactlyElementsOf(sorted).containsExactlyElementsOf(sorted);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void rowsThatComeInOrderMakeOneRun() {
    try (var sort = new ExternalSort<>(FORMAT, 10, folder)) {
      for (int i = 0; i < 100; i++) {
        sort.add(500 * i);
      }
      sort.finish();

      assertThat(sort.runs()).isOne();
    }
  }
}
