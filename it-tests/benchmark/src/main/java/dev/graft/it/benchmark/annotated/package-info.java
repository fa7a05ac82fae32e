/** The second application that is measured: annotated servlets, which get their beans from {@code CDI.current()}. */
@NullMarked
package dev.graft.it.benchmark.annotated;

import org.jspecify.annotations.NullMarked;
