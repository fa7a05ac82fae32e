/** The description of an application, from which its container starts. */
@NullMarked
package dev.graft.internal.application;

import org.jspecify.annotations.NullMarked;
