package io.livelm.kafka.broker;

import io.livelm.kafka.cluster.ServiceException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Finds out whether a port is free, before a server makes a long story of it. */
public final class Ports {
  public static final String LOOPBACK = "127.0.0.1";

  private Ports() {}

  /** Returns {@code port}, or any free one for 0. {@code flag} is how the user picks another. */
  public static int requireFree(int port, String flag) {
    return requireFree(LOOPBACK, port, flag);
  }

  /** The same for another address of this machine. */
  public static int requireFree(String host, int port, String flag) {
    try {
      return bind(host, port);
    } catch (IOException e) {
      throw new ServiceException(
          "cannot listen on port " + port + " of " + host + " (choose another with " + flag + ")",
          e);
    }
  }

  /** Returns {@code preferred} if it is free, and otherwise 0. */
  public static int orAny(int preferred) {
    try {
      return bind(LOOPBACK, preferred);
    } catch (IOException e) {
      return 0;
    }
  }

  private static int bind(String host, int port) throws IOException {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(InetAddress.getAllByName(host)[0], port));
      return socket.getLocalPort();
    }
  }
}
