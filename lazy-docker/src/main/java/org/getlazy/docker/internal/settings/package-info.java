/** What a config says of images and containers, before Docker is asked. */
@NullMarked
package org.getlazy.docker.internal.settings;

import org.jspecify.annotations.NullMarked;
