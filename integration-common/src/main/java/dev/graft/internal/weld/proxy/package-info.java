/** Defines the classes that Weld generates, after changing them. */
@NullMarked
package dev.graft.internal.weld.proxy;

import org.jspecify.annotations.NullMarked;
