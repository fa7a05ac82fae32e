/** The elements of web.xml and its fragments that servers pass over. */
@NullMarked
package dev.graft.internal.descriptor;

import org.jspecify.annotations.NullMarked;
