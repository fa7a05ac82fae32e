/** Finding endpoints, and having Metro model them. */
@NullMarked
package dev.graft.internal.soap.endpoint;

import org.jspecify.annotations.NullMarked;
