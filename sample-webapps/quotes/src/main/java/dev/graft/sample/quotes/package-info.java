/** A REST service that quotes shipping prices. Start reading at {@link dev.graft.sample.quotes.Quotes}. */
@NullMarked
package dev.graft.sample.quotes;

import org.jspecify.annotations.NullMarked;
