/** One call to a session bean, and the steps that it passes through. Each step has one concern. */
@NullMarked
package dev.graft.internal.ejb.call;

import org.jspecify.annotations.NullMarked;
