package org.wispsleep.sleep;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** A fitted classifier, as a model file holds it. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "form")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Polynomial.class, name = "polynomial"),
  @JsonSubTypes.Type(value = Neighbours.class, name = "neighbours"),
  @JsonSubTypes.Type(value = SupportVectors.class, name = "support-vectors"),
  @JsonSubTypes.Type(value = PluggedRule.class, name = "plug-in")
})
interface Rule {
  /** Higher for wake, from standardised features. */
  double wakefulness(double[] features);

  /** The number of features that it takes. */
  int width();
}
