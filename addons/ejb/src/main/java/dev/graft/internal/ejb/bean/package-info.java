/** The running session beans: one class for each kind, which decides what instance a call gets. */
@NullMarked
package dev.graft.internal.ejb.bean;

import org.jspecify.annotations.NullMarked;
