/** What a task takes along from the thread that submits it. */
@NullMarked
package dev.graft.internal.concurrency.context;

import org.jspecify.annotations.NullMarked;
