package dev.graft.internal.launcher.http;

import dev.graft.internal.launcher.support.LaunchException;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads the launcher's settings from the system properties, or else from the environment. docs/settings.md describes each. */
public record LauncherSettings(
        UnaryOperator<@Nullable String> properties, UnaryOperator<@Nullable String> environment) {
    /** Also tells Graft that these settings are being read. */
    public static LauncherSettings ofJvm() {
        System.setProperty("dev.graft.internal.launched", "true");
        return new LauncherSettings(System::getProperty, System::getenv);
    }

    /** The empty string if it is not given. */
    String text(String key) {
        return verbatim(key).strip();
    }

    /** With the white space around it, which may be part of a password. */
    String verbatim(String key) {
        String property = properties.apply(key);
        return Objects.toString(property != null ? property : environment.apply(variableOf(key)), "");
    }

    int number(String key, int otherwise, int least, int most) {
        String text = text(key);
        try {
            int number = text.isEmpty() ? otherwise : Integer.parseInt(text);
            if (number >= least && number <= most) {
                return number;
            }
        } catch (NumberFormatException e) {
            Logger.getLogger("dev.graft").log(Level.FINE, "It is reported next", e);
        }
        throw refusal(key, "It is not a value that it takes", "Set it to a whole number from " + least + " to " + most);
    }

    /** Not for a secret, since it quotes the value. */
    LaunchException refusal(String key, String why, String remedy) {
        String source = properties.apply(key) != null
                ? "The system property " + key
                : "The environment variable " + variableOf(key);
        return new LaunchException(
                source + " is \"" + text(key).replaceAll("\\p{Cntrl}", "?") + "\". " + why + ". " + remedy + ".");
    }

    static String variableOf(String key) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < key.length(); i++) {
            char letter = key.charAt(i);
            name.append(Character.isUpperCase(letter) ? "_" : "")
                    .append(letter == '.' ? '_' : Character.toUpperCase(letter));
        }
        return name.toString();
    }
}
