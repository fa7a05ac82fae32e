/** The benchmark. docs/performance.md describes its method. */
@NullMarked
package dev.graft.it.benchmark;

import org.jspecify.annotations.NullMarked;
