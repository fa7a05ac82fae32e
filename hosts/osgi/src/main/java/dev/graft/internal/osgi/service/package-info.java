/** The services that a bundle consumes and publishes. */
@NullMarked
package dev.graft.internal.osgi.service;

import org.jspecify.annotations.NullMarked;
