/** What an adapter gives Graft, and what it gets. */
@NullMarked
package dev.graft.internal.server;

import org.jspecify.annotations.NullMarked;
