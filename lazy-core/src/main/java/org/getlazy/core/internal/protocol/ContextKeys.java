package org.getlazy.core.internal.protocol;

/** Keys of a request's context by which lazy's own clients say how long an engine may take. */
public final class ContextKeys {
  /** The ids that the user named with {@code --engine}. */
  public static final String ONLY_ENGINES = "onlyEngines";

  /** True if the client shows the quick engines' findings while it waits for the slow ones. */
  public static final String SHOWS_PREVIEWS = "showsPreviews";

  /** True if the client will apply fixes, so that those which cost further runs are worth it. */
  public static final String WANTS_FIXES = "wantsFixes";

  private ContextKeys() {}
}
