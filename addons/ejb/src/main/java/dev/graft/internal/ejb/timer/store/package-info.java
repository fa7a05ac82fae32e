/** Where timers are kept: in memory, in a folder or in a database. Each follows the thread's transaction. */
@NullMarked
package dev.graft.internal.ejb.timer.store;

import org.jspecify.annotations.NullMarked;
