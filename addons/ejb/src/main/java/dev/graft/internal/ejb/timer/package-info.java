/** The timer service: what beans ask of it, and the threads that fire its timers. */
@NullMarked
package dev.graft.internal.ejb.timer;

import org.jspecify.annotations.NullMarked;
