package dev.graft.internal.application;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.fixture.TestApplication;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.loading.ContainerLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ApplicationsTest {
    private final List<ApplicationServices> registered = new ArrayList<>();

    private static ClassLoader below(ClassLoader parent) {
        return new ClassLoader(parent) {};
    }

    private ClassLoader start(String name, ClassLoader loader, boolean ownsThread) {
        ApplicationServices services = TestApplication.register(loader, () -> ownsThread);
        services.add(String.class, name);
        registered.add(services);
        return loader;
    }

    private ClassLoader start(String name) {
        return start(name, below(getClass().getClassLoader()), false);
    }

    private static String askedWith(ClassLoader loader, Function<Class<String>, String> question) {
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            return question.apply(String.class);
        }
    }

    @AfterEach
    void stopAll() {
        registered.forEach(Applications::unregister);
    }

    @Test
    void aThreadBelongsToTheApplicationOfItsLoaderOrOfThatLoadersParent() {
        ClassLoader shop = start("shop");
        ClassLoader bank = start("bank");

        assertThat(askedWith(shop, Applications::ofThread)).isEqualTo("shop");
        assertThat(askedWith(below(bank), Applications::ofThread)).isEqualTo("bank");
    }

    @Test
    void theLoaderOfAnApplicationWithoutGraftGetsNoOtherOnesService() {
        start("shop", below(getClass().getClassLoader()), true);
        ClassLoader plain = below(getClass().getClassLoader());

        assertThat(askedWith(plain, Applications::ofThread)).isNull();
        assertThat(askedWith(plain, Applications::ofCaller)).isNull();
    }

    @Test
    void ofApplicationsThatShareALoaderItIsTheOneThatTheThreadWorksFor() {
        ClassLoader shared = start("shop", below(getClass().getClassLoader()), true);
        start("bank", shared, false);

        assertThat(askedWith(shared, Applications::ofThread)).isEqualTo("shop");
    }

    @Test
    void aLoaderWithoutAParentIsEnoughOnlyForACallerThatHasComeThroughTheApplication() {
        start("shop", below(getClass().getClassLoader()), true);

        assertThat(askedWith(below(null), Applications::ofThread)).isNull();
        assertThat(askedWith(below(null), Applications::ofCaller)).isEqualTo("shop");
    }

    @Test
    void aReferenceOfAStoppedContainerDoesNotFindAnother() {
        start("running", new ContainerLoader(getClass().getClassLoader(), Map.of()), true);
        ClassLoader stopped = new ContainerLoader(getClass().getClassLoader(), Map.of());

        assertThatThrownBy(() -> askedWith(stopped, type -> Applications.forReference(type, "The pool")))
                .hasMessage("The pool was used after its application had stopped.");
    }

    @Test
    void twoApplicationsOfOneNameGetDifferentIdsAndAnIdIsFreeAgainAfterItsStop() {
        start("first");
        start("second");
        Applications.unregister(registered.get(0));
        start("third");

        assertThat(registered)
                .map(ApplicationServices::containerId)
                .containsExactly("graft:shop", "graft:shop#1", "graft:shop");
        assertThat(Applications.withId("graft:shop").get(String.class)).isEqualTo("third");
    }
}
