/** What persistence.xml declares, and the classes that belong to each unit. */
@NullMarked
package dev.graft.internal.persistence.descriptor;

import org.jspecify.annotations.NullMarked;
