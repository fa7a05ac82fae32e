/** The program around the embedded Undertow. It runs with Undertow alone on its class path, and knows nothing of Graft. */
@NullMarked
package dev.graft.it.harness.undertow;

import org.jspecify.annotations.NullMarked;
