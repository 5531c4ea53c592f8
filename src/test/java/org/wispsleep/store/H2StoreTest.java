package org.wispsleep.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class H2StoreTest extends StoreContract {
  private int stores;

  @Override
  Store open() {
    return Store.open(folder.resolve("store" + ++stores));
  }

  @Test
  void itIsNotShared() {
    assertThat(store.board()).isEmpty();
  }

  @Test
  void aLauncherInTheDataFolderStaysAsItIs() throws IOException {
    Set<PosixFilePermission> usual = PosixFilePermissions.fromString("rwxr-xr-x");
    Path launcher =
        Files.setPosixFilePermissions(Files.createFile(folder.resolve("wispsleep")), usual);

    Store.open(folder).close();

    assertThat(Files.getPosixFilePermissions(launcher)).isEqualTo(usual);
  }

  @Test
  void timelinesAreCompressed() throws IOException {
    String timeline =
        LongStream.range(0, 30_000)
            .map(i -> 1_772_663_010_000L + 4_321 * i)
            .mapToObj(
                time -> "{\"start\":" + time + ",\"end\":" + (time + 987) + ",\"level\":-22.4}")
            .collect(Collectors.joining(",", "[", "]"));

    store.hours().save("u1", new Hours.Scored(0, false, timeline));

    assertThat(timeline.length()).isGreaterThan(1 << 20);
    assertThat(Files.size(folder.resolve("store1/wispsleep.mv.db"))).isLessThan(1 << 20);
  }
}
