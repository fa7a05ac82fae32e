/** The executors, their threads and their futures. */
@NullMarked
package dev.graft.internal.concurrency.executor;

import org.jspecify.annotations.NullMarked;
