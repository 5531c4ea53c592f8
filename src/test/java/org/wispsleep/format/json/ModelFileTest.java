package org.wispsleep.format.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.error.UserException;

class ModelFileTest {
  record Weights(double bias) {}

  private static final ModelFile MODEL = ModelFile.of(ModelFile.SLEEP, "epochs", new Weights(0.5));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void opensAfterAnEditorGaveItAByteOrderMark(String encoding) throws IOException {
    Path file = folder.resolve("m.json");
    MODEL.write(file);
    Files.write(file, ((char) 0xFEFF + Files.readString(file)).getBytes(encoding));

    assertThat(ModelFile.read(file).as(Weights.class)).isEqualTo(new Weights(0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"sleep\"|\"Sleep\"|task \"Sleep\", not posture or sleep; train it again, or upgrade"
            + " wispsleep",
        "\"version\":1|\"version\":2|knows up to 1; upgrade wispsleep",
        "0.5|NaN|Non-standard token 'NaN'; give a file that `wispsleep train` wrote",
        "0.5|[]|train it again"
      })
  void aChangedFileIsExplained(String from, String to, String ending) throws IOException {
    Path file = Files.writeString(folder.resolve("m.json"), MODEL.toJson().replace(from, to));

    assertThatThrownBy(() -> ModelFile.read(file).as(Weights.class))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("m.json")
        .hasMessageEndingWith(ending);
  }

  @Test
  void aFailedWriteLeavesNoDraft() throws IOException {
    Path taken = Files.createDirectory(folder.resolve("models"));

    assertThatThrownBy(() -> MODEL.write(taken)).hasMessageContaining("cannot write the model");
    assertThat(folder).isDirectoryNotContaining("glob:**.part");
  }
}
