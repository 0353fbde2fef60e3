package dev.kmpscan.testing;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import org.apache.spark.sql.SparkSession;

/**
 * Spark 3.5's Connect service on a port of loopback. Its own main class would listen on every
 * interface. The service's jar is fetched only when the tests run, hence the reflection.
 */
public final class ConnectServer {
  public static final String READY = "Spark Connect is listening";
  private static final String GRPC = "org.sparkproject.connect.grpc.";

  private ConnectServer() {}

  public static void main(String[] port) throws ReflectiveOperationException {
    SparkSession.builder().getOrCreate();
    Object service =
        Class.forName("org.apache.spark.sql.connect.service.SparkConnectService")
            .getConstructor(boolean.class)
            .newInstance(false);
    Object builder =
        Class.forName(GRPC + "netty.NettyServerBuilder")
            .getMethod("forAddress", SocketAddress.class)
            .invoke(
                null,
                new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(port[0])));
    Class<?> builders = Class.forName(GRPC + "ServerBuilder");
    builders
        .getMethod("addService", Class.forName(GRPC + "BindableService"))
        .invoke(builder, service);
    Object server = builders.getMethod("build").invoke(builder);
    Class<?> servers = Class.forName(GRPC + "Server");
    servers.getMethod("start").invoke(server);
    System.out.println(READY);
    servers.getMethod("awaitTermination").invoke(server);
  }
}
