/** The add-on for session beans and timers. docs/architecture.md gives the order of its packages. */
@NullMarked
package dev.graft.internal.ejb;

import org.jspecify.annotations.NullMarked;
