package dev.graft.it.load;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.Wars;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Needs(Needs.Feature.WAR_DEPLOYMENT)
@Exhaustive
class RedeployIT {
    private static final int ROUNDS = 20;

    @ParameterizedTest(name = "with session beans: {0}")
    @ValueSource(booleans = {false, true})
    void twentyRedeploysWithTrafficLeaveNoClassLoaderAndNoThread(boolean withSessionBeans) {
        // Soft references, such as those of the JDK's reflection caches, would give way only when memory runs out.
        try (Server server = ServerKind.current()
                .create()
                .withOptions("-XX:SoftRefLRUPolicyMSPerMB=0")
                .start()) {
            Path war = Wars.export(
                    Visitor.war("redeploy", withSessionBeans), server.base().resolve("upload"));
            Browser user = new Browser(server.uri("redeploy"));
            long afterFirstRound = 0;
            for (int round = 0; round < ROUNDS; round++) {
                assertThat(server.tryDeploy(war)).isTrue();
                user.get("do/loaders?add");
                try (Visitor visitor = new Visitor(user.base(), round, withSessionBeans)) {
                    visitor.sendEachKind();
                }
                if (round == 0) {
                    // A request that is still running, and in its session, when the application has stopped.
                    CompletableFuture<?> unused = user.fetchLater("do/linger?user=late");
                    server.process().await(0, "lingering");
                }
                server.undeploy("redeploy");
                afterFirstRound = round == 0 ? server.process().mark() : afterFirstRound;
            }
            // One without add-ons, which starts no thread of its own.
            server.deploy(Visitor.war("redeploy", false));
            user.get("do/release");
            eventually(() -> assertThat(user.get("do/loaders")).isEqualTo("0 of " + ROUNDS + " loaders, threads []"));
            // Tomcat reports the one request that was running, and what its thread held at the time.
            assertThat(Checks.withoutFalseLeak(server.process().output(afterFirstRound)))
                    .doesNotContain("memory leak");
        }
    }
}
