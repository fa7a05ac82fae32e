/** Orders in JPA, with a confirmation that is sent only after the commit. */
@NullMarked
package dev.graft.sample.orders;

import org.jspecify.annotations.NullMarked;
