/** The API of graft-persistence. */
@NullMarked
package dev.graft.persistence;

import org.jspecify.annotations.NullMarked;
