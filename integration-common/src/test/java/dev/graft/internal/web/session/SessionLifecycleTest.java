package dev.graft.internal.web.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.internal.web.session.SessionLifecycle.Event;
import dev.graft.internal.web.session.SessionLifecycle.Phase;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionLifecycleTest {
    private final SessionLifecycle session = new SessionLifecycle();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        # from  | passivation | activation | removal | end    | copy
        LIVE    | STORED      | LIVE       | UNBOUND | ENDING | LIVE
        STORED  | STORED      | LIVE       | STORED  | ENDING | STORED
        UNBOUND | UNBOUND     | UNBOUND    | UNBOUND | ENDED  | LIVE
        ENDING  | ENDING      | ENDING     | ENDED   | ENDING | LIVE
        ENDED   | ENDED       | ENDED      | ENDED   | ENDED  | LIVE
        """)
    void eachEventLeadsFromEachPhaseToTheNext(
            Phase from, Phase passivation, Phase activation, Phase removal, Phase end, Phase copy) {
        assertThat(Stream.of(Event.values()).map(event -> SessionLifecycle.next(from, event)))
                .containsExactly(passivation, activation, removal, end, copy);
    }

    @Test
    void theBeansOutliveTheirSessionUntilTheLastRequestLeaves() {
        assertThat(session.tryHold()).isTrue();

        assertThat(session.end()).isTrue();
        assertThat(session.release()).as("destroyed with the session").isFalse();
        assertThat(session.release()).as("destroyed when the request leaves").isTrue();
        assertThat(session.tryHold()).isFalse();
    }

    @Test
    void aLoginThatCopiesTheBeansOfAnInvalidatedSessionKeepsThem() {
        session.tryHold();
        session.end();
        session.release();
        session.remove();
        assertThat(session.isLeftOver()).isTrue();

        session.copyTo("next", true);

        assertThat(session.release())
                .as("destroyed when the login's request leaves")
                .isFalse();
        assertThat(session.phase()).isEqualTo(Phase.LIVE);
        assertThat(session.isLeftOver()).isFalse();
    }

    @Test
    void aRequestThatFindsAFiltersSessionInvalidDoesNotEndWhatALoginHasCopied() {
        session.setOfServer(false);
        session.boundTo("first");
        int seenByTheRequest = session.bindings();

        session.copyTo("next", false);

        assertThat(session.endUnlessBoundSince(seenByTheRequest)).isFalse();
        assertThat(session.endUnlessBoundSince(session.bindings())).isTrue();
    }

    @Test
    void onlyAFiltersSessionIsLeftOverBeforeItHasLostItsAttribute() {
        session.end();
        assertThat(session.isLeftOver()).isFalse();

        session.setOfServer(false);
        assertThat(session.isLeftOver()).isTrue();
    }

    @Test
    void inAnyOrderOfEventsTheBeansAreDestroyedOnceAndUnderNoRequest() {
        Random random = new Random(1);
        for (int walk = 0; walk < 2000; walk++) {
            SessionLifecycle walked = new SessionLifecycle();
            int requests = 0;
            int destructions = 0;
            for (int step = 0; step < 30; step++) {
                switch (random.nextInt(7)) {
                    case 0 -> requests += walked.tryHold() ? 1 : 0;
                    case 1 -> {
                        if (requests > 0) {
                            requests--;
                            destructions += walked.release() ? 1 : 0;
                        }
                    }
                    case 2 -> destructions += walked.end() && walked.release() ? 1 : 0;
                    case 3 -> walked.passivate();
                    case 4 -> walked.activate();
                    case 5 -> walked.remove();
                    default -> {
                        if (requests > 0) {
                            walked.copyTo("session " + step, random.nextBoolean());
                        }
                    }
                }
                assertThat(destructions).isEqualTo(walked.phase().hasEnded() && requests == 0 ? 1 : 0);
            }
        }
    }

    @Test
    void aWriteToTheResponseStoresOnlyAfterACallAndItsEndAlsoAfterAChange() {
        assertThat(Stream.of(WriteBack.values()).filter(each -> each.isDue(false)))
                .containsExactly(WriteBack.DUE);
        assertThat(Stream.of(WriteBack.values()).filter(each -> each.isDue(true)))
                .containsExactly(WriteBack.DUE, WriteBack.DUE_IF_CHANGED);
        assertThat(WriteBack.NEVER.afterUse()).isEqualTo(WriteBack.NEVER);
    }
}
