/** What Faces needs beyond the bean manager. Only Faces loads these classes, through {@code faces-config.xml}. */
@NullMarked
package dev.graft.internal.faces;

import org.jspecify.annotations.NullMarked;
