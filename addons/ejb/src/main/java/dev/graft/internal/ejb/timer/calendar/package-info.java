/** The calendar expressions of timers. */
@NullMarked
package dev.graft.internal.ejb.timer.calendar;

import org.jspecify.annotations.NullMarked;
