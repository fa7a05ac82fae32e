/** The application that is measured. It runs with any CDI container, and with none. */
@NullMarked
package dev.graft.it.benchmark.app;

import org.jspecify.annotations.NullMarked;
