/** The development server, which restarts an application when its files have changed. */
@NullMarked
package dev.graft.internal.tool.dev;

import org.jspecify.annotations.NullMarked;
