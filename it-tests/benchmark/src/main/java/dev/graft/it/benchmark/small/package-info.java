/** The application that runs on Graft and on Quarkus. Each builds it from these sources. */
@NullMarked
package dev.graft.it.benchmark.small;

import org.jspecify.annotations.NullMarked;
