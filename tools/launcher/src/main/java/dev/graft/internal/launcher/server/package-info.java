/** What the launcher needs of an embedded server, and what it gives one. */
@NullMarked
package dev.graft.internal.launcher.server;

import org.jspecify.annotations.NullMarked;
