/** An application for a full server: session beans, transactions and JPA. */
@NullMarked
package dev.graft.it.benchmark.full;

import org.jspecify.annotations.NullMarked;
