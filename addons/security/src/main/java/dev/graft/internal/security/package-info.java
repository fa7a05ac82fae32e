/** The add-on for Jakarta Security: Soteria's beans, the checks of the start, and the {@code SecurityContext}. */
@NullMarked
package dev.graft.internal.security;

import org.jspecify.annotations.NullMarked;
