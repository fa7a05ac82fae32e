package dev.graft.internal.launcher.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.launcher.support.LaunchException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrustedProxiesTest {
    private static TrustedProxies proxies(String setting) {
        return TrustedProxies.of(new LauncherSettings(key -> null, Map.of("GRAFT_HTTP_TRUSTED_PROXIES", setting)::get));
    }

    private static TrustedProxies.Origin origin(String peer, String header, String... values) {
        return proxies("10.0.0.0/8, ::1").originOf(peer, name -> name.equals(header) ? List.of(values) : List.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
192.0.2.7                        | 192.0.2.7
192.0.2.7:4711                   | 192.0.2.7
198.51.100.1, 192.0.2.7          | 192.0.2.7
10.1.1.1, 192.0.2.7, 10.2.2.2    | 192.0.2.7
[2001:db8::7]:4711               | 2001:db8:0:0:0:0:0:7
192.0.2.7, shop.example          | 10.0.0.1
192.0.2.7, <script>, 10.2.2.2    | 10.2.2.2
""")
    void theClientIsTheLastAddressThatIsNoProxy(String header, String client) {
        assertThat(origin("10.0.0.1", "X-Forwarded-For", header).client().getHostAddress())
                .isEqualTo(client);
    }

    @Test
    void aHeaderThatTheClientHasSentAheadOfTheProxysDoesNotCount() {
        assertThat(origin("[0:0:0:0:0:0:0:1]", "X-Forwarded-For", "10.9.9.9", "192.0.2.7")
                        .client()
                        .getHostAddress())
                .isEqualTo("192.0.2.7");
        assertThat(origin("10.0.0.1", "X-Forwarded-Proto", "https", "http").secure())
                .isFalse();
    }

    @Test
    void aStrangerIsNotBelieved() {
        assertThat(origin("11.0.0.1", "X-Forwarded-For", "10.0.0.2")).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "shop.example:8443, shop.example, 8443",
        "shop.example, shop.example, -1",
        "shop.example/path, , -1",
        "shop.example:99999, shop.example, -1"
    })
    void aHostIsANameAndAPortOrNothing(String header, String host, int port) {
        assertThat(origin("10.0.0.1", "X-Forwarded-Host", header))
                .extracting(TrustedProxies.Origin::host, TrustedProxies.Origin::port)
                .containsExactly(host, port);
    }

    @ParameterizedTest
    @ValueSource(strings = {"proxy.example", "10.0.0.0/33", "10.0.0.0/", "*"})
    void whatIsNoNetworkIsRefused(String setting) {
        assertThatThrownBy(() -> proxies(setting))
                .isInstanceOf(LaunchException.class)
                .hasMessageContaining("GRAFT_HTTP_TRUSTED_PROXIES is \"" + setting + "\"");
    }
}
