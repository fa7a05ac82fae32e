package dev.graft.sample.cities;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import dev.graft.test.GraftTest;
import dev.graft.test.Replace;
import dev.graft.test.TestScopes;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.junit.jupiter.api.Test;

@GraftTest
class CitiesTest {
    @Replace
    HttpServletRequest request = mock(HttpServletRequest.class);

    @Inject
    Atlas atlas;

    @Inject
    TestScopes scopes;

    @Test
    void theSearchIgnoresAccents(Search search) {
        when(request.getParameter("q")).thenReturn("krakow");
        assertThat(search.getResults()).extracting(City::getName).containsExactly("Kraków");
    }

    @Test
    void favouritesSurviveARestartAndBelongToUsers(Favourites favourites) {
        favourites.toggle(atlas.find("Porto").orElseThrow());
        scopes.storeAndRestoreSession();
        assertThat(favourites.getNames()).containsExactly("Porto");
        scopes.nextSession();
        assertThat(favourites.getNames()).isEmpty();
    }

    @Test
    void aTripGoesOnInItsConversation(Trip trip) {
        trip.answer(atlas, Map.of("city", new String[] {"Kyoto"}));
        String id = trip.getId();
        scopes.nextRequest();
        assertThat(trip.getStep()).isEqualTo(1);
        scopes.resumeConversation(id);
        assertThat(trip.getStep()).isEqualTo(2);
    }
}
