/** What the console shows, as the maps and lists that become its JSON. */
@NullMarked
package dev.graft.internal.console.model;

import org.jspecify.annotations.NullMarked;
