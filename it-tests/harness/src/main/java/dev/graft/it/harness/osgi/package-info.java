/** The program around an OSGi framework. It runs with the framework alone on its class path, and knows nothing of Graft. */
@NullMarked
package dev.graft.it.harness.osgi;

import org.jspecify.annotations.NullMarked;
