/** Keeps the beans of a session in an {@code HttpSession}, and ends them with it. */
@NullMarked
package dev.graft.internal.web.session;

import org.jspecify.annotations.NullMarked;
