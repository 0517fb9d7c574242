package org.getlazy.monitoring.internal.log;

/** The result for one document of a bulk request. */
sealed interface DeliveryResult {
  record Stored() implements DeliveryResult {}

  /** The document is to be sent again, in this form. */
  record Retry(LogDocument document, boolean afterPause) implements DeliveryResult {}

  /** No further attempt can succeed. */
  record Refused(String reason) implements DeliveryResult {}
}
