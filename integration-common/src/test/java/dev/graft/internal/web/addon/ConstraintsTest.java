package dev.graft.internal.web.addon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.spi.Caller;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintsTest {
    private static final Caller MEMBER = Caller.of(() -> "bob", Set.of("member", Caller.AUTHENTICATED));
    private static final Caller GUEST = Caller.of(() -> "guest", Set.of("undeclared", Caller.AUTHENTICATED));

    private static Constraint of(String pattern, String... roles) {
        return new Constraint(pattern, Set.of(), Set.of(), roles == null ? null : Set.of(roles), false);
    }

    private static Constraints all(boolean denyUncovered, Constraint... each) {
        return new Constraints(List.of(each), Set.of("member", "admin"), denyUncovered);
    }

    @ParameterizedTest
    @CsvSource({
        "/a/b/c.txt, /a/b/c.txt",
        "/a/b/d.txt, /a/b/*",
        "/a/b, /a/b/*",
        "/a/bc, /a/*",
        "/ab.txt, *.txt",
        "/ab, /",
        "/, ''"
    })
    void onlyTheBestPatternCounts(String path, String pattern) {
        Constraints constraints = all(
                false,
                Stream.of("/", "", "*.txt", "/a/*", "/a/b/*", "/a/b/c.txt")
                        .map(each -> of(each))
                        .toArray(Constraint[]::new));

        assertThat(constraints.at(path)).extracting(Constraint::pattern).containsExactly(pattern);
    }

    @Test
    void rolesAddUpAndAnOpenConstraintOpensButOneThatLetsNobodyInWins() {
        assertThat(all(false, of("/*", "admin")).allow("/a", "GET", MEMBER)).isFalse();
        assertThat(all(false, of("/*", "admin"), of("/*", "member")).allow("/a", "GET", MEMBER))
                .isTrue();
        assertThat(all(false, of("/*", "admin"), of("/*", (String[]) null)).allow("/a", "GET", Caller.ANONYMOUS))
                .isTrue();
        assertThat(all(false, of("/*"), of("/*", "member"), of("/*", (String[]) null))
                        .allow("/a", "GET", MEMBER))
                .isFalse();
    }

    @Test
    void oneStarIsAnyDeclaredRoleAndTwoAreAnyLogin() {
        assertThat(Stream.of(MEMBER, GUEST)
                        .map(caller -> all(false, of("/*", "*")).allow("/", "GET", caller)))
                .containsExactly(true, false);
        assertThat(Stream.of(GUEST, Caller.ANONYMOUS)
                        .map(caller -> all(false, of("/*", "**")).allow("/", "GET", caller)))
                .containsExactly(true, false);
    }

    @Test
    void aMethodThatIsNotCoveredIsOpenUnlessSuchAreDenied() {
        Constraint allButGet = new Constraint("/a", Set.of(), Set.of("GET"), Set.of("admin"), false);

        assertThat(all(false, allButGet).allow("/a", "GET", MEMBER)).isTrue();
        assertThat(all(false, allButGet).allowAll("/a", MEMBER)).isFalse();
        assertThat(all(true, allButGet).allow("/a", "GET", MEMBER)).isFalse();
        assertThat(all(true, allButGet).allowAll("/b", MEMBER)).isTrue();
    }
}
