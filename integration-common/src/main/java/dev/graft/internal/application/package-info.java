/** What an application is, its services, and the registry of those that run. */
@NullMarked
package dev.graft.internal.application;

import org.jspecify.annotations.NullMarked;
