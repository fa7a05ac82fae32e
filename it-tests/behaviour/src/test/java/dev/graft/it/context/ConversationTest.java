package dev.graft.it.context;

import static dev.graft.it.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.DeployedTest;
import java.util.Collections;

/** A test of {@link ConversationApp}. */
abstract class ConversationTest extends DeployedTest {
    /** Begins a conversation, and waits until it is idle. The response can come before its request has let go of it. */
    String beginIdle() {
        int ended = endedRequests();
        String begun = user.get("do/begin?tell");
        eventually(() -> assertThat(endedRequests()).isGreaterThan(ended));
        return begun;
    }

    private int endedRequests() {
        return Collections.frequency(journal(), "request ended");
    }
}
