/**
 * What {@code EngineServer} hands to the code that serves an engine. That code uses the SDK's
 * public types, so this package names them only as type parameters, which avoids a package cycle.
 * Unsupported.
 */
@NullMarked
package org.getlazy.sdk.internal.launch;

import org.jspecify.annotations.NullMarked;
