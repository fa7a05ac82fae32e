/** An application that has the add-on. */
@NullMarked
package dev.graft.sample.demo;

import org.jspecify.annotations.NullMarked;
