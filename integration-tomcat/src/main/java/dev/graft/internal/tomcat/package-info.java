/** The adapter for Tomcat 10.1 and 11. */
@NullMarked
package dev.graft.internal.tomcat;

import org.jspecify.annotations.NullMarked;
