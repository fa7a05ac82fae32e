/** Reads ejb-jar.xml, and the little that web.xml says about session beans. */
@NullMarked
package dev.graft.internal.ejb.descriptor;

import org.jspecify.annotations.NullMarked;
