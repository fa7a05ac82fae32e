/** What the annotations and ejb-jar.xml say about each session bean. Nothing here runs a bean. */
@NullMarked
package dev.graft.internal.ejb.model;

import org.jspecify.annotations.NullMarked;
