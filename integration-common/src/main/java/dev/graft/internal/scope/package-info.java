/** Connects Weld's contexts and client proxies to the state that a thread is in. */
@NullMarked
package dev.graft.internal.scope;

import org.jspecify.annotations.NullMarked;
