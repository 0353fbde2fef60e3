package dev.kmpscan.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A read-only S3 on loopback that behaves like a distant one. Each request waits before its first
 * byte, and each connection has a top speed. It can also throttle, and drop connections. All its
 * buckets have the same objects, whose bytes are those of local files.
 */
public final class SlowStore implements AutoCloseable {
  /** {@code method} is LIST for a listing, whose {@code key} is its prefix. */
  public record Request(String method, String key, String range) {}

  private static final Pattern RANGE = Pattern.compile("bytes=(\\d+)-(\\d*)");
  private static final int PACKET = 256 << 10;

  public final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  public final AtomicLong bytesSent = new AtomicLong();
  public final AtomicInteger underWay = new AtomicInteger();
  public final AtomicInteger mostUnderWay = new AtomicInteger();
  public final AtomicInteger throttled = new AtomicInteger();

  /** A request gets 503 while more than this many are under way. */
  public volatile int capacity = Integer.MAX_VALUE;

  /** Whether listings leave out the quotes of ETags, as some stores do. */
  public volatile boolean listsBareEtags;

  /** Sees each GET before it is answered. If it says so, the connection is cut halfway through. */
  public volatile Predicate<Request> drops = request -> false;

  private final NavigableMap<String, Path> objects =
      new ConcurrentSkipListMap<>(ObjectListing.BY_UTF_8);
  private final ServerSocketChannel server = ServerSocketChannel.open();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Duration delay;
  private final double bytesPerSecond;

  public SlowStore(Duration delay, double bytesPerSecond) throws IOException {
    this.delay = delay;
    this.bytesPerSecond = bytesPerSecond;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1024);
    threads.submit(this::accept);
  }

  public void put(String key, Path file) {
    objects.put(key, file);
  }

  public void remove(String key) {
    objects.remove(key);
  }

  /** Serves the files below a directory, with its name at the start of their keys. */
  public void putTree(Path directory) throws IOException {
    try (Stream<Path> all = Files.walk(directory)) {
      all.filter(Files::isRegularFile)
          .forEach(file -> put(directory.getParent().relativize(file).toString(), file));
    }
  }

  /** A fixed endpoint, region and keys, so that S3A never looks for them elsewhere. */
  public Map<String, String> settings() {
    return Map.of(
        "fs.s3a.endpoint", "http://127.0.0.1:" + server.socket().getLocalPort(),
        "fs.s3a.endpoint.region", "us-east-1",
        "fs.s3a.path.style.access", "true",
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "fs.s3a.access.key", "test",
        "fs.s3a.secret.key", "test",
        "fs.s3a.input.stream.type", "classic");
  }

  public long count(String method) {
    return requests.stream().filter(request -> request.method.equals(method)).count();
  }

  public void resetCounts() {
    requests.clear();
    bytesSent.set(0);
    mostUnderWay.set(0);
    throttled.set(0);
  }

  @Override
  public void close() throws IOException {
    server.close();
    threads.shutdownNow();
  }

  private Void accept() throws IOException {
    while (true) {
      SocketChannel client = server.accept();
      threads.submit(() -> converse(client));
    }
  }

  private Void converse(SocketChannel client) throws IOException, InterruptedException {
    try (client) {
      client.socket().setTcpNoDelay(true);
      BufferedReader in =
          new BufferedReader(new InputStreamReader(client.socket().getInputStream(), US_ASCII));
      for (String first; (first = in.readLine()) != null; ) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String line; !(line = in.readLine()).isEmpty(); ) {
          headers.put(line.split(":", 2)[0], line.split(":", 2)[1].strip());
        }
        String[] words = first.split(" ");
        int others = underWay.getAndIncrement();
        try {
          mostUnderWay.accumulateAndGet(others + 1, Math::max);
          Thread.sleep(delay.toMillis());
          if (others >= capacity) {
            throttled.incrementAndGet();
            answer(client, words[0], 503, "<Error><Code>SlowDown</Code></Error>");
          } else {
            serve(client, words[0], URI.create(words[1]), headers);
          }
        } finally {
          underWay.decrementAndGet();
        }
      }
    }
    return null;
  }

  private void serve(SocketChannel client, String method, URI uri, Map<String, String> headers)
      throws IOException {
    String key = uri.getPath().replaceFirst("^/[^/]*/?", "");
    if (key.isEmpty()) {
      ObjectListing listing = new ObjectListing(uri.getRawQuery());
      requests.add(new Request("LIST", listing.prefix(), ""));
      String xml = listing.of(objects);
      answer(client, method, 200, listsBareEtags ? xml.replace("\"", "") : xml);
      return;
    }
    Request request = new Request(method, key, headers.getOrDefault("Range", ""));
    requests.add(request);
    boolean isDropped = method.equals("GET") && drops.test(request);
    Path file = objects.get(key);
    if (file == null) {
      answer(client, method, 404, "<Error><Code>NoSuchKey</Code></Error>");
    } else if (!ObjectListing.etag(file).contains(headers.getOrDefault("If-Match", ""))) {
      answer(client, method, 412, "<Error><Code>PreconditionFailed</Code></Error>");
    } else {
      send(client, request, file, isDropped);
    }
  }

  private void send(SocketChannel client, Request request, Path file, boolean isDropped)
      throws IOException {
    try (FileChannel bytes = FileChannel.open(file)) {
      Matcher range = RANGE.matcher(request.range);
      boolean isPart = range.matches();
      long from = isPart ? Long.parseLong(range.group(1)) : 0;
      long to =
          isPart && !range.group(2).isEmpty()
              ? Math.min(bytes.size(), Long.parseLong(range.group(2)) + 1)
              : bytes.size();
      String modified =
          DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
              .format(Files.getLastModifiedTime(file).toInstant().atOffset(ZoneOffset.UTC));
      write(
          client,
          head(isPart ? 206 : 200, to - from)
              + "ETag: "
              + ObjectListing.etag(file)
              + "\r\nLast-Modified: "
              + modified
              + (isPart
                  ? "\r\nContent-Range: bytes " + from + "-" + (to - 1) + "/" + bytes.size()
                  : "")
              + "\r\n\r\n");
      long began = System.nanoTime();
      long end = request.method.equals("HEAD") ? from : isDropped ? (from + to) / 2 : to;
      for (long at = from; at < end; ) {
        long packet = Math.min(PACKET, end - at);
        LockSupport.parkNanos(
            began + (long) (1e9 * (at + packet - from) / bytesPerSecond) - System.nanoTime());
        long sent = bytes.transferTo(at, packet, client);
        at += sent;
        bytesSent.addAndGet(sent);
      }
      if (isDropped) {
        throw new IOException("dropped");
      }
    }
  }

  private static void answer(SocketChannel client, String method, int status, String body)
      throws IOException {
    write(
        client,
        head(status, body.getBytes(UTF_8).length) + "\r\n" + (method.equals("HEAD") ? "" : body));
  }

  private static String head(int status, long length) {
    return "HTTP/1.1 " + status + " Status\r\nContent-Length: " + length + "\r\n";
  }

  private static void write(SocketChannel client, String text) throws IOException {
    client.socket().getOutputStream().write(text.getBytes(UTF_8));
  }
}
