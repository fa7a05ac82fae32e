package dev.graft.it.session;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Checks;
import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.ejb.StoredBeansIT;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.JettyServer;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.TomcatServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Needs(Needs.Feature.WAR_DEPLOYMENT)
@Exhaustive
class ClusterIT {
    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private final List<Server> nodes = new ArrayList<>();

    @BeforeEach
    void startTwoNodes() {
        if (ServerKind.current().isTomcat()) {
            int[] ports = {Child.freePort(), Child.freePort()};
            nodes.addAll(List.of(tomcat(0, ports), tomcat(1, ports)));
        } else {
            Path h2 = Project.libraries(PersistenceJars.H2).get(0);
            String database = startDatabase(h2);
            nodes.addAll(List.of(jetty("a", h2, database), jetty("b", h2, database)));
        }
        for (Server node : nodes) {
            running.push(node);
            node.start();
        }
        if (ServerKind.current().isTomcat()) {
            nodes.forEach(node -> node.process().await(0, "Replication member added"));
        }
        nodes.forEach(node -> node.deploy(RestartIT.war()));
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable each : running) {
            each.close();
        }
    }

    private static Server tomcat(int index, int[] ports) {
        String member =
                "<%s className=\"org.apache.catalina.tribes.membership.StaticMember\" host=\"127.0.0.1\" port=\"%d\" uniqueId=\"{0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,%d}\"/>";
        return ((TomcatServer) ServerKind.current().create())
                .edit("context.xml", "<Manager process[^>]*>", "")
                .edit("server.xml", "</Engine>", """
                        <Cluster className="org.apache.catalina.ha.tcp.SimpleTcpCluster" channelSendOptions="6">
                          <Channel className="org.apache.catalina.tribes.group.GroupChannel">
                            <Membership className="org.apache.catalina.tribes.membership.StaticMembershipService"
                                        rpcTimeout="300">%s%s</Membership>
                            <Receiver className="org.apache.catalina.tribes.transport.nio.NioReceiver"
                                      address="127.0.0.1" port="%d" autoBind="0"/>
                          </Channel>
                        </Cluster></Engine>""".formatted(
                                member.formatted("Member", ports[0], 0),
                                member.formatted("Member", ports[1], 1),
                                ports[index]));
    }

    private String startDatabase(Path h2) {
        int port = Child.freePort();
        List<String> command = Child.java();
        command.addAll(List.of(
                "-Dh2.bindAddress=127.0.0.1",
                "-cp",
                h2.toString(),
                "org.h2.tools.Server",
                "-tcp",
                "-tcpPort",
                "" + port,
                "-ifNotExists"));
        Child database = new Child(Project.newFolder("h2"), command);
        running.push(database);
        database.await(0, "TCP server running");
        return "jdbc:h2:tcp://127.0.0.1:" + port + "/mem:sessions;DB_CLOSE_DELAY=-1";
    }

    private static Server jetty(String name, Path h2, String database) {
        JettyServer jetty = (JettyServer) ServerKind.current().create();
        Project.io(() -> Files.copy(h2, jetty.base().resolve("lib/ext/h2.jar")));
        return jetty.with("sessions", "jetty.sessionIdManager.workerName=" + name)
                .with(
                        "session-store-jdbc",
                        "db-connection-type=driver",
                        "jetty.session.jdbc.driverClass=org.h2.Driver",
                        "jetty.session.jdbc.driverUrl=" + database)
                .with("session-cache-null", "jetty.session.flushOnResponseCommit=true");
    }

    @Test
    void statefulBeansGoBackAndForthAndOutliveANode() {
        WebArchive war = StoredBeansIT.war("");
        Browser first = new Browser(nodes.get(0).deploy(war));
        Browser second = first.at(nodes.get(1).deploy(war));
        int calls = 0;
        for (Browser user : List.of(first, second, first, first)) {
            assertThat(user.get(StoredBeansIT.USE)).isEqualTo(StoredBeansIT.answer(++calls));
            Checks.awaitEarlierRequests(user);
        }
        List<String> voucher = new ArrayList<>();
        for (Browser user : List.of(first, second, first)) {
            voucher.add(user.get("do/use?beans=voucher"));
            Checks.awaitEarlierRequests(user);
        }
        assertThat(voucher).as("a bean that one node has removed").containsExactly("1", "-1", "NoSuchEJBException");
        nodes.get(0).process().kill();
        assertThat(second.get(StoredBeansIT.USE)).isEqualTo(StoredBeansIT.answer(++calls));
    }

    @Test
    void theOtherNodeContinuesTheSessionAndTheConversationAfterAKill() {
        Browser user = new Browser(nodes.get(0).uri("stored"));
        String first = user.get("do/begin");
        String basket = user.get("do/basket");
        assertThat(user.get("do/count?cid=1")).isEqualTo(first.replace(" 1 ", " 2 "));
        // A change that a request listener makes, after all filters.
        user.at(user.base()).header("Late", "on").get("do/basket");
        eventually(() -> assertThat(Checks.journal(user)).contains("counted late to 3"));

        // A node that shares the session does not destroy it by ending another copy.
        Browser leaver = new Browser(nodes.get(0).uri("stored"));
        String left = Checks.id(leaver.get("do/begin"), "session");
        leaver.get("do/logout");
        Checks.assertDestroyedOnce(leaver, left);

        nodes.get(0).process().kill();
        Browser moved = user.at(nodes.get(1).uri("stored"));
        assertThat(moved.get("do/count?cid=1"))
                .isEqualTo(Checks.id(first, "session") + " 4 " + Checks.id(first, "conversation") + " 3 kept");
        assertThat(moved.get("do/basket")).isEqualTo(basket);
        assertThat(Checks.journal(moved)).doesNotContain("destroyed " + left);
    }
}
