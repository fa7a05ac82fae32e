/** Rock, paper, scissors. Start reading at {@link dev.graft.sample.game.Game}. */
@NullMarked
package dev.graft.sample.game;

import org.jspecify.annotations.NullMarked;
