package org.getlazy.monitoring.internal.log;

/** What became of one document of a bulk request. */
sealed interface DeliveryResult {
  record Stored() implements DeliveryResult {}

  /** It may be stored if it is sent again in this form. */
  record Again(LogDocument document, boolean afterPause) implements DeliveryResult {}

  /** No further attempt can succeed. */
  record Refused(String reason) implements DeliveryResult {}
}
