package dev.graft.internal.persistence.datasource;

import dev.graft.internal.naming.Namespace;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.internal.settings.SettingTemplates;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import dev.graft.spi.Setting;
import java.net.URL;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.logging.Logger;

/**
 * A data source that the settings define.
 *
 * @param id what stands for {@code <id>} in their keys
 * @param name its full JNDI name
 * @param database where it leads
 * @param size the limits of its pool
 * @param overrides whether it names this application, and so takes the place of the application's own
 */
public record ConfiguredDataSource(String id, String name, Database database, PoolSize size, boolean overrides) {
    private static final String PREFIX = "graft.dataSource.<id>.";
    private static final Setting.Format TEXT = new Setting.Format("(?s).*", "any text");
    private static final Setting NAME =
            new Setting(PREFIX + "name", new Setting.Format("\\S*[^\\s/]", "a JNDI name, such as jdbc/shop"), "");
    private static final Setting URL = new Setting(
            PREFIX + "url", new Setting.Format("(?s)jdbc:.+", "a URL that begins with jdbc:").asSecret(), "");
    private static final Setting USER = new Setting(PREFIX + "user", TEXT, "");
    private static final Setting PASSWORD = new Setting(PREFIX + "password", TEXT.asSecret(), "");
    private static final Setting DRIVER =
            new Setting(PREFIX + "driver", new Setting.Format("[\\w.$]+", "the name of a class"), "");
    private static final Setting MIN =
            new Setting(PREFIX + "minPoolSize", new Setting.Format("[0-9]{1,9}", "a whole number"), "1");
    private static final Setting MAX = new Setting(PREFIX + "maxPoolSize", Setting.Format.COUNT, "");
    private static final Setting APPLICATION = new Setting(PREFIX + "application", Setting.Format.LIST, "");

    public static final List<Setting> SETTINGS = List.of(NAME, URL, USER, PASSWORD, DRIVER, MIN, MAX, APPLICATION);

    /** Those for an application, by their names. One that names the application goes first, then its own, then the JVM's. */
    static Map<String, ConfiguredDataSource> allFor(String application, ApplicationSettings settings, int defaultMax) {
        Map<String, ConfiguredDataSource> all = new TreeMap<>();
        Predicate<ConfiguredDataSource> isOwn =
                each -> !settings.textOfApplication(SettingTemplates.withId(URL, each.id))
                        .isEmpty();
        Problems.collect(settings.ids(), id -> {
            Function<Setting, String> text = sourceOf(id, application, settings);
            boolean named = names(text.apply(APPLICATION), application);
            if (named
                    || (text.apply(APPLICATION).isEmpty()
                            && SETTINGS.stream()
                                    .anyMatch(each -> !text.apply(each).equals(each.defaultValue())))) {
                ConfiguredDataSource own = of(id, named, text, defaultMax);
                all.merge(own.name, own, (one, other) -> stronger(one, other, isOwn));
            }
        });
        return all;
    }

    /** The JVM can add to what the application's parameters define, such as a password. Two definitions of one id are not mixed. */
    private static Function<Setting, String> sourceOf(String id, String application, ApplicationSettings settings) {
        String meantFor = settings.textOfJvm(SettingTemplates.withId(APPLICATION, id));
        boolean named = names(meantFor, application);
        if (settings.textOfApplication(SettingTemplates.withId(URL, id)).isEmpty()
                || (settings.textOfJvm(SettingTemplates.withId(URL, id)).isEmpty() && (named || meantFor.isEmpty()))) {
            return each -> settings.text(SettingTemplates.withId(each, id));
        }
        if (named) {
            Logger.getLogger("dev.graft")
                    .info("Graft uses the JVM's settings graft.dataSource." + id
                            + " in place of the application's, since they name it.");
        } else {
            logKept(id, id);
        }
        return each -> named
                ? settings.textOfJvm(SettingTemplates.withId(each, id))
                : settings.textOfApplication(SettingTemplates.withId(each, id));
    }

    private static void logKept(String ownId, String idOfJvm) {
        Logger.getLogger("dev.graft")
                .info("Graft keeps the application's own settings graft.dataSource." + ownId
                        + ". To have the JVM's replace them, name it in graft.dataSource." + idOfJvm + ".application.");
    }

    private static boolean names(String list, String application) {
        return ApplicationSettings.items(list).stream()
                .anyMatch(each -> pathOf(each).equals(pathOf(application)));
    }

    private static String pathOf(String application) {
        return application.replaceAll("^/|/$", "").replaceFirst("^ROOT$", "");
    }

    private static ConfiguredDataSource stronger(
            ConfiguredDataSource one, ConfiguredDataSource other, Predicate<ConfiguredDataSource> isOwn) {
        if (!one.overrides && !other.overrides && isOwn.test(one) != isOwn.test(other)) {
            ConfiguredDataSource kept = isOwn.test(one) ? one : other;
            logKept(kept.id, (isOwn.test(one) ? other : one).id);
            return kept;
        }
        if (one.overrides == other.overrides) {
            throw new ProblemException(
                    other.toString(),
                    "Their name " + Text.plain(one.name) + " is also that of " + one + ".",
                    "Remove one, or give each its own .application.");
        }
        return one.overrides ? one : other;
    }

    private static ConfiguredDataSource of(
            String id, boolean overrides, Function<Setting, String> text, int defaultMax) {
        Problems.collect(List.of(NAME, URL), needed -> {
            if (text.apply(needed).isEmpty()) {
                throw new ProblemException(
                        "the settings of the data source " + id,
                        "They lack " + SettingTemplates.withId(needed, id).key() + ".",
                        "Set it to " + needed.format().expected() + ".");
            }
        });
        Map<String, String> properties =
                new LinkedHashMap<>(Map.of("user", text.apply(USER), "password", text.apply(PASSWORD)));
        properties.values().removeIf(String::isEmpty);
        int min = Integer.parseInt(text.apply(MIN));
        int max = text.apply(MAX).isEmpty() ? Math.max(min, defaultMax) : Integer.parseInt(text.apply(MAX));
        if (max < min) {
            throw new ProblemException(
                    SettingTemplates.withId(MAX, id).key(), "It is less than the minimum of " + min + ".", "Raise it.");
        }
        return new ConfiguredDataSource(
                id,
                Namespace.absolute(text.apply(NAME)),
                Database.of(text.apply(DRIVER), text.apply(URL), properties),
                new PoolSize(min, min, max, PoolSize.IDLE_SECONDS),
                overrides);
    }

    /** The settings that would define a name, in words. */
    static String example(String name) {
        String id = name.equals(DataSources.DEFAULT)
                ? "default"
                : name.replaceFirst("(?s).*[/:]", "").replaceAll("\\W", "").toLowerCase(Locale.ROOT);
        String key = "graft.dataSource." + (id.isEmpty() ? "main" : id);
        return key + ".name=" + Text.plain(name) + ", " + key + ".url=jdbc:..., " + key + ".user and " + key
                + ".password";
    }

    @Override
    public String toString() {
        return "the settings graft.dataSource." + id;
    }
}
