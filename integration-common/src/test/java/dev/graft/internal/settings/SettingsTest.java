package dev.graft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.fixture.Log;
import dev.graft.spi.ProblemException;
import dev.graft.spi.Setting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static final Setting MAX = CoreSettings.MAX_CONVERSATIONS;
    private static final String MAX_VARIABLE = "GRAFT_CONVERSATION_MAX_PER_SESSION";
    private static final Setting KEY =
            new Setting("graft.mail.apiKey", new Setting.Format("[a-z]+", "letters").asSecret(), "");

    private final Map<String, String> properties = new HashMap<>();
    private final Map<String, String> parameters = new HashMap<>();
    private final Map<String, String> environment = new HashMap<>();
    private final Log log = new Log();

    @AfterEach
    void stopRecording() {
        log.close();
    }

    private ApplicationSettings read(Setting... ofAddons) {
        return new ApplicationSettings(new SettingSources(properties, parameters, environment), List.of(ofAddons));
    }

    private Value shown(Setting setting) {
        return read().shown().get(setting.key());
    }

    @Test
    void aPropertyOverridesAParameterAndThatTheEnvironment() {
        assertThat(shown(MAX)).isEqualTo(new Value("100", "built in"));
        environment.put(MAX_VARIABLE, " 3 ");
        assertThat(shown(MAX)).isEqualTo(new Value("3", "the environment variable " + MAX_VARIABLE));
        parameters.put(MAX.key(), "2");
        assertThat(shown(MAX)).isEqualTo(new Value("2", "the context-param " + MAX.key()));
        properties.put(MAX.key(), "1");
        assertThat(shown(MAX)).isEqualTo(new Value("1", "the system property " + MAX.key()));
        assertThat(read().number(MAX)).isEqualTo(1);
        assertThat(log.lines()).isEmpty();
    }

    @Test
    void aBlankValueHidesTheWeakerSources() {
        environment.put(MAX_VARIABLE, "3");
        parameters.put(MAX.key(), "2");
        properties.put(MAX.key(), " ");
        assertThat(read().number(MAX)).isEqualTo(100);
    }

    @Test
    void aParameterOfWeldServletRanksBetweenGraftsOwnAndTheEnvironment() {
        String isolation = "org.jboss.weld.environment.servlet.archive.isolation";
        environment.put("GRAFT_DISCOVERY_MERGE_ARCHIVES", "false");
        parameters.put(isolation, "false");
        assertThat(shown(CoreSettings.MERGE_ARCHIVES)).isEqualTo(new Value("true", "the context-param " + isolation));
        parameters.put(CoreSettings.MERGE_ARCHIVES.key(), "false");
        assertThat(read().isOn(CoreSettings.MERGE_ARCHIVES)).isFalse();
    }

    @Test
    void theEnvironmentDoesNotSwitchOnWhatAParameterOfWeldServletSwitchesOff() {
        Setting dev = new Setting("graft.dev", CoreSettings.MERGE_ARCHIVES.format(), "false");
        environment.putAll(Map.of("GRAFT_DEV", "true", "GRAFT_DISCOVERY_MERGE_ARCHIVES", "true"));
        parameters.put("org.jboss.weld.environment.servlet.archive.isolation", "true");
        parameters.put("org.jboss.weld.development", "false");
        assertThat(read(dev).isOn(CoreSettings.MERGE_ARCHIVES)).isFalse();
        assertThat(read(dev).isOn(dev)).isFalse();
        parameters.clear();
        properties.put("org.jboss.weld.development", "false");
        assertThat(read(dev).isOn(dev)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "graft.conversation.lockTimeout, GRAFT_CONVERSATION_LOCK_TIMEOUT",
        "graft.dataSources.maxPoolSize, GRAFT_DATA_SOURCES_MAX_POOL_SIZE",
        "graft.discovery.emptyBeansXmlMeansAll, GRAFT_DISCOVERY_EMPTY_BEANS_XML_MEANS_ALL",
        "graft.dev, GRAFT_DEV"
    })
    void dotsAndHumpsBecomeUnderscores(String key, String variable) {
        assertThat(SettingSources.variableOf(key)).isEqualTo(variable);
    }

    @Test
    void anUnknownVariableIsAWarningWithoutItsValue() {
        environment.putAll(Map.of("GRAFT_CONVERSATION_LOCKTIMEOUT", "hunter2", "GRAFTING", "1", "PATH", "/bin"));
        read();
        assertThat(log.lines())
                .singleElement()
                .asString()
                .startsWith("WARNING Graft ignores the environment variable GRAFT_CONVERSATION_LOCKTIMEOUT")
                .endsWith("The nearest is GRAFT_CONVERSATION_LOCK_TIMEOUT.")
                .doesNotContain("hunter2");
    }

    @Test
    void aNameCannotPoseAsALineOfTheLog() {
        environment.put("GRAFT_X\nSEVERE forged", "");
        read();
        assertThat(log.lines()).singleElement().asString().doesNotContain("\n");
    }

    @Test
    void allBadNamesAndValuesAreReportedWithTheirSources() {
        properties.put("graft.mail.apikey", "a");
        environment.put(MAX_VARIABLE, "many");
        parameters.put(KEY.key(), "hunter2");
        assertThatThrownBy(() -> read(KEY))
                .isInstanceOf(ProblemException.class)
                .hasMessageContainingAll(
                        "the system property graft.mail.apikey: Graft has no such setting.",
                        "The nearest is graft.mail.apiKey.",
                        "the environment variable " + MAX_VARIABLE + ": \"many\" is not a value",
                        "the context-param graft.mail.apiKey: That is not a value that it takes. Set it to letters.")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aSecretIsReadButNotShown() {
        environment.put("GRAFT_MAIL_API_KEY", "swordfish");
        ApplicationSettings settings = read(KEY);
        assertThat(settings.text(KEY)).isEqualTo("swordfish");
        assertThat(settings.shown().get(KEY.key()))
                .isEqualTo(new Value("(hidden)", "the environment variable GRAFT_MAIL_API_KEY"));
    }

    @Test
    void aSettingOfAnAbsentAddonIsAcceptedAndItsArtifactIsNamed() {
        parameters.putAll(Map.of("graft.transactions.node", "web1", "graft.dev", "false"));
        environment.put("GRAFT_DEV_TOKEN", "hunter2");
        assertThat(read().shown()).doesNotContainKeys("graft.transactions.node", "graft.dev.token");
        assertThat(log.lines()).hasSize(2).allMatch(line -> line.startsWith("INFO") && !line.contains("hunter2"));
        assertThat(log.lines().get(0)).contains("dev.graft:graft-console", "GRAFT_DEV_TOKEN");
        assertThat(log.lines().get(1)).contains("dev.graft:graft-persistence", "graft.transactions.node");
    }

    @Test
    void aMisspeltSettingOfAnAbsentAddonStillStopsTheStart() {
        parameters.put("graft.transaction.node", "web1");
        assertThatThrownBy(this::read).hasMessageContaining("The nearest is graft.transactions.node.");
    }

    @Test
    void aValueThatIsWorkedOutCountsOnlyWhereNoneIsGiven() {
        parameters.put(CoreSettings.CONVERSATION_TIMEOUT.key(), "5");
        ApplicationSettings settings = read();
        settings.settle(CoreSettings.CONVERSATION_TIMEOUT, 600, "Weld");
        settings.settle(CoreSettings.CONVERSATION_LOCK_TIMEOUT, 7, "Weld");
        assertThat(settings.number(CoreSettings.CONVERSATION_TIMEOUT)).isEqualTo(5);
        assertThat(settings.shown().get(CoreSettings.CONVERSATION_LOCK_TIMEOUT.key()))
                .isEqualTo(new Value("7", "Weld"));
    }

    @Test
    void aSettingHasToBeDeclaredExactlyOnce() {
        assertThatThrownBy(() -> read().text(KEY)).hasMessageContaining("list it in settings()");
        assertThatThrownBy(() -> read(KEY, KEY)).hasMessageContaining("It is declared twice");
    }
}
