package dev.graft.internal.soap.client;

import com.sun.xml.ws.api.WSService;
import com.sun.xml.ws.api.client.ServiceInterceptor;
import com.sun.xml.ws.api.client.ServiceInterceptorFactory;
import com.sun.xml.ws.developer.JAXWSProperties;
import com.sun.xml.ws.developer.WSBindingProvider;
import dev.graft.spi.Setting;
import dev.graft.spi.Settings;
import jakarta.xml.ws.BindingProvider;
import jakarta.xml.ws.Service;
import jakarta.xml.ws.WebServiceException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * How long an injected client waits for its partner. Metro by itself waits for ever.
 *
 * @param connect until the connection stands
 * @param response for each piece of the answer
 */
public record ClientTimeouts(Duration connect, Duration response) {
    public static final Setting CONNECT = new Setting("graft.soap.connectTimeoutSeconds", Setting.Format.COUNT, "30");
    public static final Setting RESPONSE = new Setting("graft.soap.responseTimeoutSeconds", Setting.Format.COUNT, "60");

    /** The properties of a request context that WildFly reads, with Metro's name for each. */
    private static final Map<String, String> OF_OTHER_SERVERS = Map.of(
            "jakarta.xml.ws.client.connectionTimeout", JAXWSProperties.CONNECT_TIMEOUT,
            "javax.xml.ws.client.connectionTimeout", JAXWSProperties.CONNECT_TIMEOUT,
            "jakarta.xml.ws.client.receiveTimeout", JAXWSProperties.REQUEST_TIMEOUT,
            "javax.xml.ws.client.receiveTimeout", JAXWSProperties.REQUEST_TIMEOUT);

    public static ClientTimeouts of(Settings settings) {
        return new ClientTimeouts(
                Duration.ofSeconds(settings.number(CONNECT)), Duration.ofSeconds(settings.number(RESPONSE)));
    }

    static void adoptThoseOfOtherServers(BindingProvider port) {
        Map<String, Object> context = port.getRequestContext();
        OF_OTHER_SERVERS.forEach((theirs, metros) -> {
            Object millis = context.get(theirs);
            if (millis != null) {
                context.put(metros, asInt(Long.parseLong(millis.toString().strip())));
            }
        });
    }

    private static int asInt(long millis) {
        return (int) Math.min(Integer.MAX_VALUE, millis);
    }

    /** Makes a service whose ports have these time-outs. Metro has none for reading a WSDL, so one that may be remote is read on a thread that can be left behind. */
    Service makeService(Supplier<Service> constructor, boolean mayBeRemote, String where) {
        if (!mayBeRemote) {
            return withTimeouts(constructor);
        }
        FutureTask<Service> making = new FutureTask<>(() -> withTimeouts(constructor));
        Thread thread = new Thread(null, making, "graft-wsdl", 0, false);
        thread.setContextClassLoader(Thread.currentThread().getContextClassLoader());
        thread.setDaemon(true);
        thread.start();
        long seconds = connect.plus(response).toSeconds();
        try {
            return making.get(seconds, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException own ? own : new WebServiceException(e.getCause());
        } catch (TimeoutException e) {
            throw new WebServiceException(
                    "The WSDL of " + where + " has not come within " + seconds
                            + " seconds. Put a copy into the application, and name it in wsdlLocation.",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new WebServiceException(
                    "The thread was interrupted while it waited for the WSDL of " + where + ".", e);
        }
    }

    private Service withTimeouts(Supplier<Service> constructor) {
        ServiceInterceptorFactory factory = new ServiceInterceptorFactory() {
            @Override
            public ServiceInterceptor create(WSService service) {
                return new NewPorts(ClientTimeouts.this);
            }
        };
        ServiceInterceptorFactory.registerForThread(factory);
        try {
            return constructor.get();
        } finally {
            ServiceInterceptorFactory.unregisterForThread(factory);
        }
    }

    private static final class NewPorts extends ServiceInterceptor {
        private final ClientTimeouts timeouts;

        NewPorts(ClientTimeouts timeouts) {
            this.timeouts = timeouts;
        }

        @Override
        public void postCreateProxy(WSBindingProvider port, Class<?> type) {
            postCreateDispatch(port);
        }

        @Override
        public void postCreateDispatch(WSBindingProvider port) {
            port.getRequestContext().put(JAXWSProperties.CONNECT_TIMEOUT, asInt(timeouts.connect.toMillis()));
            port.getRequestContext().put(JAXWSProperties.REQUEST_TIMEOUT, asInt(timeouts.response.toMillis()));
        }
    }
}
