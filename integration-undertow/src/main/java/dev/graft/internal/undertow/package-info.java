/** The adapter for Undertow 2.3. */
@NullMarked
package dev.graft.internal.undertow;

import org.jspecify.annotations.NullMarked;
