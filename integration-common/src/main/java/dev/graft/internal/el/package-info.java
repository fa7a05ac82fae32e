/** Named beans in Expression Language.  */
@NullMarked
package dev.graft.internal.el;

import org.jspecify.annotations.NullMarked;
