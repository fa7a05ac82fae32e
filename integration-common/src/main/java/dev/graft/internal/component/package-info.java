/** Creates, injects and destroys the objects that the server manages: servlets, filters, listeners and tags. */
@NullMarked
package dev.graft.internal.component;

import org.jspecify.annotations.NullMarked;
