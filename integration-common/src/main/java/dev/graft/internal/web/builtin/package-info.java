/** The built-in beans of a web application. */
@NullMarked
package dev.graft.internal.web.builtin;

import org.jspecify.annotations.NullMarked;
