/** Connects transactions, data sources and persistence units to an application's container. */
@NullMarked
package dev.graft.internal.persistence;

import org.jspecify.annotations.NullMarked;
