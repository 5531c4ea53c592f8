package org.wispsleep.access;

/** What a request needs to be allowed. Each route names one. */
public enum Permission {
  /** Nothing: the answer holds no user's data. */
  PUBLIC,
  /** To see beds, alerts and nights. */
  VIEW,
  /** To do the daily work at a bed, such as to acknowledge an alert or to label. */
  CARE,
  /** To run the service: readers, tokens, imports, training and erasure. */
  ADMINISTER
}
