/** The state of an HTTP request, from its beginning to its end. */
@NullMarked
package dev.graft.internal.web.request;

import org.jspecify.annotations.NullMarked;
