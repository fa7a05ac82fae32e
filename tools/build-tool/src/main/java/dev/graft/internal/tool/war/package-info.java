/** What the build tool does with a WAR: the check, and the program to ship. */
@NullMarked
package dev.graft.internal.tool.war;

import org.jspecify.annotations.NullMarked;
