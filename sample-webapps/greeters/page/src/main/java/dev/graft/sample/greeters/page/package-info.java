/** A page that lists the greeters. Start reading at {@link dev.graft.sample.greeters.page.Page}. */
@NullMarked
package dev.graft.sample.greeters.page;

import org.jspecify.annotations.NullMarked;
