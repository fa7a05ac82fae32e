/** Asynchronous methods. */
@NullMarked
package dev.graft.internal.concurrency.async;

import org.jspecify.annotations.NullMarked;
