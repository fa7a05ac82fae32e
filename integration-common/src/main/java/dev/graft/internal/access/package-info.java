/** Who may call what: the restrictions that an application declares, and what enforces each. */
@NullMarked
package dev.graft.internal.access;

import org.jspecify.annotations.NullMarked;
