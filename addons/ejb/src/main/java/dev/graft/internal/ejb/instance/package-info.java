/** Makes instances of session beans with Weld, and calls their methods through the interceptors. */
@NullMarked
package dev.graft.internal.ejb.instance;

import org.jspecify.annotations.NullMarked;
