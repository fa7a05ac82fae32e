/** The settings of the ports, which mean the same on each server. */
@NullMarked
package dev.graft.internal.launcher.http;

import org.jspecify.annotations.NullMarked;
