package org.wispsleep.sleep;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The model in the jar, trained on the nights of Walch et al. 2019 as docs/sleep.md describes. */
final class DefaultModel {
  private static final SleepModel MODEL = load();

  private DefaultModel() {}

  static SleepModel get() {
    return MODEL;
  }

  private static SleepModel load() {
    ObjectMapper json = new ObjectMapper();
    try (InputStream in = DefaultModel.class.getResourceAsStream("default-model.json")) {
      return json.treeToValue(json.readTree(in).get("model"), SleepModel.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
