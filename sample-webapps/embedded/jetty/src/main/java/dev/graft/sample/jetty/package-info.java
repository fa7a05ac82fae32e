/** The cities sample on embedded Jetty. Nothing here mentions Graft: the adapter on the class path is enough. */
@NullMarked
package dev.graft.sample.jetty;

import org.jspecify.annotations.NullMarked;
