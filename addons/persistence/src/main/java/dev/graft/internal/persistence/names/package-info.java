/** The names under which the application finds its resources, and the references that it is given. */
@NullMarked
package dev.graft.internal.persistence.names;

import org.jspecify.annotations.NullMarked;
