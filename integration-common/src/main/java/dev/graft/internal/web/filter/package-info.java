/** Graft's filters, and the wrappers with which they store a session in time. */
@NullMarked
package dev.graft.internal.web.filter;

import org.jspecify.annotations.NullMarked;
