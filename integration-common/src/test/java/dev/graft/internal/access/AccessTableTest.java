package dev.graft.internal.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.container.StartFailure;
import dev.graft.internal.fixture.Log;
import dev.graft.internal.fixture.TestApplication;
import dev.graft.it.sources.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the core makes of restrictions in a container without add-ons. */
class AccessTableTest {
    private static final String ROLES = "import jakarta.annotation.security.*;";
    private static final String STATELESS =
            "package jakarta.ejb; @Retention(RetentionPolicy.RUNTIME) public @interface Stateless {}";
    private static final String CHECKED =
            "@InterceptorBinding @Retention(RetentionPolicy.RUNTIME) public @interface Checked {}";

    @TempDir
    Path folder;

    private final Log log = new Log();

    @AfterEach
    void closeTheLog() {
        log.close();
    }

    private TestApplication application(String... sources) {
        return new TestApplication(folder, Sources.compile("own.jar", sources));
    }

    private static String report(TestApplication application) {
        return org.junit.jupiter.api.Assertions.assertThrows(StartFailure.class, application::start)
                .report();
    }

    private List<String> warningsOf(TestApplication application) throws IOException {
        application.start().close();
        return log.warnings();
    }

    @Test
    void aGuardedSessionBeanWithoutItsAddonStopsTheStart() {
        assertThat(report(application(
                        STATELESS,
                        ROLES + "@jakarta.ejb.Stateless @RolesAllowed(\"admin\") public class Vault {}",
                        ROLES + "public abstract class Base { @DenyAll public void empty() {} }",
                        "@jakarta.ejb.Stateless public class Heir extends Base {}",
                        ROLES + "@jakarta.ejb.Stateless @PermitAll public class Open {}")))
                .contains(
                        "2 problems",
                        "shop.Vault",
                        "shop.Heir",
                        "Add dev.graft:graft-ejb",
                        "graft.allowIgnoredSecurity=true")
                .doesNotContain("shop.Open");
    }

    @Test
    void soDoesOneInALibraryThatIsNoBeanArchive() {
        JavaArchive library = Sources.compile(
                "vault.jar", STATELESS, ROLES + "@jakarta.ejb.Stateless @DenyAll public class Vault {}");

        assertThat(report(application("class Any {}").with(library))).contains("shop.Vault");
    }

    @Test
    void andAPermissionInEjbJarXmlUnlessItIsCommentedOut() throws IOException {
        Function<String, TestApplication> with = content -> application("class Any {}")
                .with(ShrinkWrap.create(JavaArchive.class, "beans.jar")
                        .addAsManifestResource(new StringAsset("<ejb-jar>" + content + "</ejb-jar>"), "ejb-jar.xml"));

        assertThat(warningsOf(with.apply("<!-- <method-permission> -->"))).isEmpty();
        assertThat(report(with.apply("<exclude-list></exclude-list>")))
                .contains("beans.jar/META-INF/ejb-jar.xml", "<exclude-list>");
    }

    @Test
    void theSettingMakesAWarningOfIt() throws IOException {
        assertThat(warningsOf(application(STATELESS, ROLES + "@jakarta.ejb.Stateless @DenyAll public class Vault {}")
                        .set("graft.allowIgnoredSecurity", true)))
                .anyMatch(line -> line.contains("shop.Vault: It does not run as a session bean"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            org.jboss.ws.api.annotation | WebContext | (authMethod = "BASIC")
            org.jboss.ws.api.annotation | WebContext | (transportGuarantee = "CONFIDENTIAL")
            org.jboss.ejb3.annotation | SecurityDomain | ''
            fish.payara.cdi.auth.roles | RolesPermitted | ''
            fish.payara.security.annotations | OpenIdAuthenticationDefinition | ''
            org.apache.tomee.security.cdi | TomcatUserIdentityStoreDefinition | ''
            weblogic.jws | Policy | ''
            """)
    void aVendorsAnnotationThatRestrictsStopsTheStart(String inPackage, String name, String values) {
        assertThat(report(application(
                        vendors(inPackage, name), "@" + inPackage + "." + name + values + " public class Vault {}")))
                .contains("shop.Vault", "@" + name);
    }

    private static String vendors(String inPackage, String name) {
        return "package " + inPackage + "; @Retention(RetentionPolicy.RUNTIME) public @interface " + name
                + " { String authMethod() default \"\"; String transportGuarantee() default \"\"; }";
    }

    @Test
    void oneThatDoesNotIsLeftAlone() throws IOException {
        assertThat(
                        warningsOf(
                                application(
                                        vendors("org.jboss.ws.api.annotation", "WebContext"),
                                        vendors("org.jboss.ejb3.annotation", "Pool"),
                                        "@org.jboss.ws.api.annotation.WebContext(transportGuarantee = \"NONE\") @org.jboss.ejb3.annotation.Pool public class Vault {}")))
                .isEmpty();
    }

    @Test
    void theAnnotationOfJavaxOnASessionBeanStopsTheStart() {
        assertThat(
                        report(
                                application(
                                        STATELESS,
                                        "package javax.annotation.security; @Retention(RetentionPolicy.RUNTIME) public @interface DenyAll {}",
                                        "@jakarta.ejb.Stateless public class Vault { @javax.annotation.security.DenyAll public void empty() {} }")))
                .contains("shop.Vault", "is that of javax");
    }

    @Test
    void andOnAResourceButOnAnyOtherClassItWarns() throws IOException {
        String old =
                "package javax.annotation.security; @Retention(RetentionPolicy.RUNTIME) public @interface DenyAll {}";

        assertThat(warningsOf(application(old, "@javax.annotation.security.DenyAll public class Plain {}")))
                .singleElement()
                .asString()
                .startsWith("WARNING shop.Plain: Graft does not read");
        assertThat(report(application(
                        old,
                        "package jakarta.ws.rs; @Retention(RetentionPolicy.RUNTIME) public @interface Path {}",
                        "@jakarta.ws.rs.Path @javax.annotation.security.DenyAll public class Resource {}")))
                .contains("shop.Resource", "is that of javax");
    }

    @Test
    void plainClassesStartWithOneWarningThatNamesThem() throws IOException {
        assertThat(warningsOf(application(
                        ROLES + "@ApplicationScoped @RolesAllowed(\"admin\") public class Office {}",
                        ROLES + "public interface Contract { @DenyAll void sign(); }",
                        "public class Clerk implements Contract { public void sign() {} }")))
                .singleElement()
                .asString()
                .startsWith("WARNING shop.Clerk.sign(), shop.Office: Graft does not enforce");
    }

    @Test
    void anInterceptorThatReadsTheAnnotationClaimsTheMethodsThatItIsBoundTo() throws IOException {
        assertThat(warningsOf(application(
                        CHECKED,
                        CHECKED.replace("Checked", "Timed"),
                        ROLES + """
                        @Checked @Interceptor @Priority(1) public class Checker {
                            @AroundInvoke Object check(InvocationContext call) throws Exception {
                                return call.getMethod().isAnnotationPresent(RolesAllowed.class) ? null : call.proceed();
                            }
                        }""",
                        "@Timed @Interceptor @Priority(1) public class Timer { @AroundInvoke Object time(InvocationContext call) throws Exception { return call.proceed(); } }",
                        ROLES + """
                        @ApplicationScoped public class Office {
                            @Checked @RolesAllowed("admin") public void checked() {}
                            @Timed @RolesAllowed("admin") public void timed() {}
                        }""")))
                .singleElement()
                .asString()
                .startsWith("WARNING shop.Office.timed():");
    }

    @Test
    void soDoesVaadinsAccessControlForItsViews() throws IOException {
        assertThat(warningsOf(application(
                        "package com.vaadin.flow.router; @Retention(RetentionPolicy.RUNTIME) public @interface Route {}",
                        "package com.vaadin.flow.server.auth; public class NavigationAccessControl {}",
                        "public class Setup { Object control = new com.vaadin.flow.server.auth.NavigationAccessControl(); }",
                        ROLES + "@com.vaadin.flow.router.Route @RolesAllowed(\"admin\") public class View {}")))
                .isEmpty();
    }
}
