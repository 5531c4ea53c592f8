package org.wispsleep.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.wispsleep.Internal;

/** Holds this build to the list made from the jar of 0.1.0. That list must never be edited. */
class ReleasedApiTest {
  private static final Path PINNED = Path.of("src/test/resources/org/wispsleep/release/0.1.0.txt");
  private static final String LIBRARY = "org.wispsleep.library";

  private static Signatures released;
  private static Signatures built;

  @BeforeAll
  static void describe() throws IOException, URISyntaxException {
    released = Signatures.parse(Files.readAllLines(PINNED));
    built =
        Signatures.of(
            Path.of(Internal.class.getProtectionDomain().getCodeSource().getLocation().toURI()),
            Internal.class.getClassLoader());
  }

  @Test
  void everyReleasedSignatureRemains() {
    assertThat(released.lines()).containsKey("org.wispsleep.cli.Main");
    assertThat(released.brokenBy(built))
        .as("what breaks programs written for 0.1.0; keep the old form beside the new one")
        .isEmpty();
  }

  @Test
  void everyNewPackageButTheLibraryIsMarkedInternal() {
    assertThat(built.packages())
        .allSatisfy(
            name ->
                assertThat(isInternal(name))
                    .as("whether the package-info.java of %s has @Internal", name)
                    .isEqualTo(!name.equals(LIBRARY) && !released.packages().contains(name)));
  }

  private static boolean isInternal(String name) {
    Package found = Internal.class.getClassLoader().getDefinedPackage(name);
    return found.isAnnotationPresent(Internal.class);
  }
}
