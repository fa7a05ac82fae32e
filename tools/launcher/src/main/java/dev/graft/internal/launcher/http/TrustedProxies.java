package dev.graft.internal.launcher.http;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The proxies whose {@code X-Forwarded-*} headers count. The servers' own readers differ: Jetty's believes any peer, and takes
 * the first address, which the client can write.
 */
public final class TrustedProxies {
    private static final String KEY = "graft.http.trustedProxies";
    private static final int MOST_HOPS = 32;

    private final List<Network> networks;

    private TrustedProxies(List<Network> networks) {
        this.networks = networks;
    }

    /**
     * A request as its client has sent it.
     *
     * @param client its address
     * @param secure whether it was sent over HTTPS, or null if no header says
     * @param host the name that it was sent to, or null if no header says
     * @param port the port that it was sent to, or -1 if no header says
     */
    public record Origin(
            InetAddress client,
            @Nullable Boolean secure,
            @Nullable String host,
            int port) {}

    static TrustedProxies of(LauncherSettings settings) {
        List<Network> networks = new ArrayList<>();
        for (String item : items(List.of(settings.text(KEY)))) {
            String[] parts = item.split("/", 2);
            InetAddress address = Literals.addressOf(parts[0]);
            int width = address == null ? 0 : address.getAddress().length * Byte.SIZE;
            int prefix =
                    parts.length == 1 ? width : parts[1].matches("[0-9]{1,3}") ? Integer.parseInt(parts[1]) : width + 1;
            if (address == null || prefix > width) {
                throw settings.refusal(
                        KEY,
                        "One of its items is no address",
                        "List addresses or networks, as in 127.0.0.1, 10.0.0.0/8");
            }
            networks.add(new Network(address, width - prefix));
        }
        return new TrustedProxies(networks);
    }

    public boolean isEmpty() {
        return networks.isEmpty();
    }

    /** Null unless the peer is a trusted proxy. {@code headers} gives the values of a header, in order. */
    public @Nullable Origin originOf(String peer, Function<String, List<String>> headers) {
        InetAddress client = Literals.addressOf(peer);
        if (client == null || !trusts(client)) {
            return null;
        }
        // Each proxy adds its own peer at the end. What stands before the first stranger is that stranger's word.
        List<String> hops = items(headers.apply("X-Forwarded-For"));
        for (int i = hops.size() - 1; i >= Math.max(0, hops.size() - MOST_HOPS) && trusts(client); i--) {
            InetAddress hop = Literals.addressOf(hops.get(i));
            if (hop == null) {
                break;
            }
            client = hop;
        }
        String scheme = last(headers.apply("X-Forwarded-Proto")).toLowerCase(Locale.ROOT);
        Boolean secure =
                Map.of("https", true, "wss", true, "http", false, "ws", false).get(scheme);
        Matcher host = Literals.HOST.matcher(last(headers.apply("X-Forwarded-Host")));
        boolean named = host.matches();
        int port = portOf(named ? host.group(2) : null);
        return new Origin(
                client,
                secure,
                named ? host.group(1) : null,
                port > 0 ? port : portOf(last(headers.apply("X-Forwarded-Port"))));
    }

    /** The port that a request was sent to, given that of its Host header, which is -1 if that has none. */
    public static int portOf(Origin origin, int ofHostHeader, boolean secure) {
        return origin.port() > 0
                ? origin.port()
                : origin.host() == null && ofHostHeader > 0 ? ofHostHeader : secure ? 443 : 80;
    }

    private static int portOf(@Nullable String text) {
        int port = text != null && Literals.PORT.matcher(text).matches() ? Integer.parseInt(text) : -1;
        return port > 0 && port <= 0xFFFF ? port : -1;
    }

    private boolean trusts(InetAddress address) {
        return networks.stream().anyMatch(network -> network.includes(address));
    }

    private static List<String> items(List<String> lists) {
        return lists.stream()
                .flatMap(list -> Stream.of(list.split(",", -1)))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** That of the nearest proxy. */
    private static String last(List<String> lists) {
        List<String> all = items(lists);
        return all.isEmpty() ? "" : all.get(all.size() - 1);
    }

    private record Network(InetAddress base, int freeBits) {
        boolean includes(InetAddress address) {
            return address.getAddress().length == base.getAddress().length
                    && prefixOf(address).equals(prefixOf(base));
        }

        private BigInteger prefixOf(InetAddress address) {
            return new BigInteger(1, address.getAddress()).shiftRight(freeBits);
        }
    }

    /** Apart, so that a start without proxies compiles no pattern. */
    private static final class Literals {
        static final Pattern HOST =
                Pattern.compile("([A-Za-z0-9._-]{1,253}|\\[[0-9A-Fa-f:.]{2,45}\\])(?::([0-9]{1,5}))?");
        static final Pattern PORT = Pattern.compile("[0-9]{1,5}");
        private static final String OCTET = "(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])";
        private static final Pattern V4 = Pattern.compile("(" + OCTET + "(?:\\." + OCTET + "){3})(?::[0-9]{1,5})?");
        private static final Pattern V6 =
                Pattern.compile("\\[?([0-9A-Fa-f]{0,4}:[0-9A-Fa-f:.]{1,44})(?:%\\w+)?(?:\\](?::[0-9]{1,5})?)?");

        /** Null for anything but a literal, so that no name is ever looked up. */
        static @Nullable InetAddress addressOf(String text) {
            Matcher v4 = V4.matcher(text);
            Matcher v6 = V6.matcher(text);
            try {
                return v4.matches()
                        ? InetAddress.getByName(v4.group(1))
                        : v6.matches() ? InetAddress.getByName("[" + v6.group(1) + "]") : null;
            } catch (UnknownHostException e) {
                return null;
            }
        }
    }
}
