/** An application that counts each user's visits. */
@NullMarked
package dev.graft.sample.visits;

import org.jspecify.annotations.NullMarked;
