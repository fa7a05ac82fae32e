/** An add-on that runs an application's maintenance commands over HTTP. It uses nothing of Graft but {@code dev.graft.spi}. */
@NullMarked
package dev.graft.sample.commands;

import org.jspecify.annotations.NullMarked;
