package dev.graft.sample.quotes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.timeout;
import static org.mockito.Mockito.verify;

import dev.graft.test.GraftTest;
import jakarta.inject.Inject;
import jakarta.ws.rs.container.AsyncResponse;
import org.junit.jupiter.api.Test;

@GraftTest(beans = Quotes.class)
class QuotesTest {
    @Inject
    Quotes quotes;

    @Test
    void aWorkerWritesIntoTheSessionOfTheCaller() {
        AsyncResponse response = mock(AsyncResponse.class);
        quotes.quote(5, response);
        verify(response, timeout(60_000)).resume("5 kg: 14 EUR\n");
        assertThat(quotes.history()).isEqualTo("5 kg: 14 EUR\n");
    }
}
