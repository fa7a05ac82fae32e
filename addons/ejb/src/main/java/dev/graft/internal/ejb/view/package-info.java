/** The objects that clients hold: one for each interface of a bean, or a subclass where it has none. */
@NullMarked
package dev.graft.internal.ejb.view;

import org.jspecify.annotations.NullMarked;
