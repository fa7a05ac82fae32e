/** The add-on for Jakarta Concurrency, and how its resources reach the application. */
@NullMarked
package dev.graft.internal.concurrency;

import org.jspecify.annotations.NullMarked;
