/**
 * Starts and stops the container of one application, with or without a server. Start at {@link
 * dev.graft.internal.container.ApplicationContainer}.
 */
@NullMarked
package dev.graft.internal.container;

import org.jspecify.annotations.NullMarked;
