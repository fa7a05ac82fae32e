/** The application's endpoint and handler objects, made by CDI, and the files that describe them. */
@NullMarked
package dev.graft.internal.soap.instance;

import org.jspecify.annotations.NullMarked;
