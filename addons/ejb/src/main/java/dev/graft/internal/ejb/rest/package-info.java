/** What Jakarta REST asks of a server that has session beans. Only a REST runtime loads it. */
@NullMarked
package dev.graft.internal.ejb.rest;

import org.jspecify.annotations.NullMarked;
