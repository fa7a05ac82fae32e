/** A library whose loans fall due by timer. */
@NullMarked
package dev.graft.sample.library;

import org.jspecify.annotations.NullMarked;
