/** The {@code graft.*} settings. */
@NullMarked
package dev.graft.internal.settings;

import org.jspecify.annotations.NullMarked;
