/** The way of a call through its interceptors, for beans and session beans alike. */
@NullMarked
package dev.graft.internal.interception;

import org.jspecify.annotations.NullMarked;
