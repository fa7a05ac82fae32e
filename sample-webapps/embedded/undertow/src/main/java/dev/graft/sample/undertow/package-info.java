/** The cities sample on embedded Undertow. Nothing here mentions Graft: the adapter on the class path is enough. */
@NullMarked
package dev.graft.sample.undertow;

import org.jspecify.annotations.NullMarked;
