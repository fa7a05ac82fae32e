/** What an add-on is written against. Begin with {@link dev.graft.spi.Addon}. */
@NullMarked
package dev.graft.spi;

import org.jspecify.annotations.NullMarked;
