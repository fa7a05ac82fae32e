/** The addresses of endpoints, and the way of a request to one. */
@NullMarked
package dev.graft.internal.soap.http;

import org.jspecify.annotations.NullMarked;
