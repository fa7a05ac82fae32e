package dev.graft.spi;

import java.io.Serializable;

/**
 * One reason why an application cannot start.
 *
 * @param where the class, member, file or setting
 * @param why what is wrong there
 * @param remedy what to do
 */
public record Problem(String where, String why, String remedy) implements Serializable {
    @Override
    public String toString() {
        return where + ": " + why + " " + remedy;
    }
}
