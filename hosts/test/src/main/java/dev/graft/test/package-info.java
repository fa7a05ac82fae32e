/** Tests beans with JUnit 5 or 6, and without a server. Start at {@link dev.graft.test.GraftTest}. */
@NullMarked
package dev.graft.test;

import org.jspecify.annotations.NullMarked;
