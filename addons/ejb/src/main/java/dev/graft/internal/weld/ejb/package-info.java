/** Makes the instances of session beans with Weld, and finds their interceptors. */
@NullMarked
package dev.graft.internal.weld.ejb;

import org.jspecify.annotations.NullMarked;
