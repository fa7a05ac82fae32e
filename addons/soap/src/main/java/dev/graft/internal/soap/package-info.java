/** The add-on for SOAP endpoints and clients. */
@NullMarked
package dev.graft.internal.soap;

import org.jspecify.annotations.NullMarked;
