/** How an add-on that serves HTTP plugs into a web application. */
@NullMarked
package dev.graft.internal.web.addon;

import org.jspecify.annotations.NullMarked;
