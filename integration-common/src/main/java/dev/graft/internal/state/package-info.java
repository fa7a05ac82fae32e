/**
 * The state that threads enter and leave, and the beans in it. It knows neither HTTP nor who started it. Start at
 * {@link dev.graft.internal.state.ContextState}.
 */
@NullMarked
package dev.graft.internal.state;

import org.jspecify.annotations.NullMarked;
