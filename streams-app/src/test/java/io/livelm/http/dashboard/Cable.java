package io.livelm.http.dashboard;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** A way to a port on loopback that can be unplugged. */
final class Cable implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private interface Transfer {
    void run() throws IOException;
  }

  private final ServerSocket entrance = new ServerSocket(0, 50, LOOPBACK);
  private final List<Socket> sockets = new ArrayList<>();
  private boolean plugged = true;

  Cable(int port) throws IOException {
    inBackground(
        () -> {
          while (!entrance.isClosed()) {
            join(entrance.accept(), port);
          }
        });
  }

  int port() {
    return entrance.getLocalPort();
  }

  private synchronized void join(Socket near, int port) throws IOException {
    if (!plugged) {
      near.close();
      return;
    }
    Socket far = new Socket(LOOPBACK, port);
    sockets.addAll(List.of(near, far));
    inBackground(() -> copy(near, far));
    inBackground(() -> copy(far, near));
  }

  private static void copy(Socket from, Socket to) throws IOException {
    try (to) {
      to.setTcpNoDelay(true);
      from.getInputStream().transferTo(to.getOutputStream());
    }
  }

  private static void inBackground(Transfer transfer) {
    Thread thread =
        new Thread(
            () -> {
              try {
                transfer.run();
              } catch (IOException unplugged) {
                // That is how each of these threads ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  synchronized void unplug() throws IOException {
    plugged = false;
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  synchronized void plug() {
    plugged = true;
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    unplug();
  }
}
