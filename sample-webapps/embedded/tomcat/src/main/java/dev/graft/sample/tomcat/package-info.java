/** The cities sample on embedded Tomcat. Nothing here mentions Graft: the adapter on the class path is enough. */
@NullMarked
package dev.graft.sample.tomcat;

import org.jspecify.annotations.NullMarked;
