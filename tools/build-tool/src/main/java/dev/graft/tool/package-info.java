/** The command line of Graft's build tool, which any build can call. */
@NullMarked
package dev.graft.tool;

import org.jspecify.annotations.NullMarked;
