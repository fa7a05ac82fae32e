/** Data sources whose connections take part in the thread's transaction. */
@NullMarked
package dev.graft.internal.persistence.datasource;

import org.jspecify.annotations.NullMarked;
