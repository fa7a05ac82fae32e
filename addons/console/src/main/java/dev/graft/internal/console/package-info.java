/** The development console: its switch, its guard and its routes. */
@NullMarked
package dev.graft.internal.console;

import org.jspecify.annotations.NullMarked;
