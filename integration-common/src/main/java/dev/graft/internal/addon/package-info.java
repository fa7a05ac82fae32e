/** How Graft's optional jars plug in. They are released together with the core, so this is no API. */
@NullMarked
package dev.graft.internal.addon;

import org.jspecify.annotations.NullMarked;
