package io.winnow.system.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A TCP relay between two loopback ports, which can cut connections and swallow replies. */
public final class Relay implements AutoCloseable {
    public enum Mode {
        OPEN,
        DOWN,
        /** A request arrives, and the connection is cut in place of its reply. */
        LOSE_REPLIES
    }

    private final ServerSocket listener = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile Mode mode = Mode.OPEN;

    public Relay(int target) throws IOException {
        threads.execute(() -> {
            while (!listener.isClosed()) {
                try {
                    connect(listener.accept(), target);
                } catch (IOException e) {
                    // The relay is closing, or its target is away and the caller has been hung up on.
                }
            }
        });
    }

    private void connect(Socket caller, int target) throws IOException {
        try {
            Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
            threads.execute(() -> pump(caller, server, false));
            threads.execute(() -> pump(server, caller, true));
        } catch (IOException e) {
            caller.close();
        }
    }

    private void pump(Socket from, Socket to, boolean replies) {
        sockets.add(from);
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[16_384];
            for (int count = from.getInputStream().read(buffer);
                    count > 0 && mode != Mode.DOWN && !(replies && mode == Mode.LOSE_REPLIES);
                    count = from.getInputStream().read(buffer)) {
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException e) {
            // Either side may hang up at any time.
        } finally {
            sockets.remove(from);
        }
    }

    public int port() {
        return listener.getLocalPort();
    }

    public String url() {
        return "http://127.0.0.1:" + port();
    }

    public void mode(Mode next) {
        mode = next;
    }

    public void cut() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
        threads.shutdownNow();
    }
}
