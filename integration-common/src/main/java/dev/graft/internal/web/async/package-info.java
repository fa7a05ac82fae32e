/** Runs the callbacks of an async request in that request's state. */
@NullMarked
package dev.graft.internal.web.async;

import org.jspecify.annotations.NullMarked;
