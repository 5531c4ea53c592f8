package org.wispsleep.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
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
}
