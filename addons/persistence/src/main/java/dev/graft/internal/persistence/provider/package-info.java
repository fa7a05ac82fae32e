/** What a JPA provider is given for a unit, and where Hibernate and EclipseLink differ. */
@NullMarked
package dev.graft.internal.persistence.provider;

import org.jspecify.annotations.NullMarked;
