package org.wispsleep.scoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.wispsleep.analysis.BedModel;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.store.Models;

/** Reads the models in the store. */
public final class StoredModels {
  private StoredModels() {}

  public static BedModel parse(Models.Stored stored) {
    return ModelFile.parse(stored.model().getBytes(UTF_8), "a stored model").as(BedModel.class);
  }
}
