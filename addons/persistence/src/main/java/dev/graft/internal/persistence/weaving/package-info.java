/** Lets a provider change the classes of entities before they are loaded. */
@NullMarked
package dev.graft.internal.persistence.weaving;

import org.jspecify.annotations.NullMarked;
