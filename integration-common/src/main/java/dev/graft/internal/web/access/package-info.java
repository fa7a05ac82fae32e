/** The restrictions that only a web application has, and what the server makes of them. */
@NullMarked
package dev.graft.internal.web.access;

import org.jspecify.annotations.NullMarked;
