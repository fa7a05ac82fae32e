/** The part of the stand-in application that uses the starter: REST, JSON, validation and a session bean. */
@NullMarked
package dev.graft.internal.launcher.training.parts.rest;

import org.jspecify.annotations.NullMarked;
