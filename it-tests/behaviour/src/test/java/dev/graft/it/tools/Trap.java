package dev.graft.it.tools;

import dev.graft.it.harness.Project;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;

/** A port on loopback that stands for a real database or service, and counts who calls. */
final class Trap implements AutoCloseable {
    private final ServerSocket socket = Project.io(() -> new ServerSocket(0, 50, InetAddress.getLoopbackAddress()));
    private final AtomicInteger calls = new AtomicInteger();

    Trap() {
        Thread listener = new Thread(() -> {
            while (!socket.isClosed()) {
                try (Socket caller = socket.accept()) {
                    calls.incrementAndGet();
                } catch (IOException closed) {
                    return;
                }
            }
        });
        listener.setDaemon(true);
        listener.start();
    }

    String jdbcUrl() {
        return "jdbc:h2:tcp://127.0.0.1:" + socket.getLocalPort() + "/shop";
    }

    int calls() {
        return calls.get();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
