/** What is injected: clients, and the context of a call. */
@NullMarked
package dev.graft.internal.soap.client;

import org.jspecify.annotations.NullMarked;
