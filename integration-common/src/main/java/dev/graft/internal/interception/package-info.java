/** A shorter way through the interceptors of a business method than Weld's own. */
@NullMarked
package dev.graft.internal.interception;

import org.jspecify.annotations.NullMarked;
