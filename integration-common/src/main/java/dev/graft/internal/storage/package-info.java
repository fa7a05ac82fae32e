/** Serializes bean instances so that another build of the application can read them. */
@NullMarked
package dev.graft.internal.storage;

import org.jspecify.annotations.NullMarked;
