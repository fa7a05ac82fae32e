/** The steps of Weld's start, and the module that puts Graft's parts into it. */
@NullMarked
package dev.graft.internal.weld.boot;

import org.jspecify.annotations.NullMarked;
