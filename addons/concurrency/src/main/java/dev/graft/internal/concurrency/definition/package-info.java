/** What an application declares about its executors, thread factories and context services. */
@NullMarked
package dev.graft.internal.concurrency.definition;

import org.jspecify.annotations.NullMarked;
