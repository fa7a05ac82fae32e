/** The containers that serve tests, and their ties to JUnit. */
@NullMarked
package dev.graft.internal.test;

import org.jspecify.annotations.NullMarked;
