/**
 * What runs inside a kept JVM. These classes may use only the JDK, and reach a tool by reflection,
 * since each project brings its own version.
 */
@NullMarked
package org.getlazy.engines.internal.jvm.worker;

import org.jspecify.annotations.NullMarked;
