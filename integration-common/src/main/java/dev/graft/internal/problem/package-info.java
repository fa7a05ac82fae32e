/** What stops an application from starting, in the form that the failure report prints. */
@NullMarked
package dev.graft.internal.problem;

import org.jspecify.annotations.NullMarked;
