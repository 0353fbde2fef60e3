package dev.kmpscan.testing;

import dev.kmpscan.cli.InProcess;
import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.listing.Inputs;
import dev.kmpscan.listing.Listing;
import dev.kmpscan.listing.NameFilter;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** A program to submit: it runs many commands on one Spark, and prints what each left in S3. */
public final class S3Driver {
  public static final List<String> COMMITTERS =
      List.of("file", "directory", "partitioned", "magic");

  /** In splits of 8 bytes, some tasks have rows and some have none. */
  private static final String TEXT = "old new ....... old new .......";

  private final JavaSparkContext spark;
  private final Configuration conf;

  private S3Driver(JavaSparkContext spark) {
    this.spark = spark;
    this.conf = spark.hadoopConfiguration();
  }

  public static void main(String[] args) throws IOException {
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf())) {
      S3Driver driver = new S3Driver(spark);
      driver.writeWithEachCommitter("file:" + args[0] + "/in");
      driver.readReplacedObject();
      System.out.println(
          "left out: "
              + driver.list("s3a://bucket/odd").warnings().stream().map(Warning::subject).toList());
    }
  }

  private void writeWithEachCommitter(String local) throws IOException {
    put(local, TEXT);
    put("s3a://bucket/in", TEXT);
    for (String committer : COMMITTERS) {
      conf.set("fs.s3a.committer.name", committer);
      String out = "s3a://bucket/out-" + committer;
      System.out.println(
          committer + " from local files: " + write(out, "--format=text", "old", local));
      System.out.println(
          committer
              + " from S3, replacing those: "
              + write(out, "--overwrite", "--format=text", "new", "s3a://bucket/in"));
      System.out.println(
          committer + " as Parquet, replacing those: " + write(out, "--overwrite", "none", local));
    }
    conf.set("fs.s3a.committer.name", "unknown");
    Outcome refused = InProcess.run(spark, "--output=s3a://bucket/refused", "old", local);
    System.out.println("an unknown committer: exit " + refused.exit());
  }

  /** The rows or the number of Parquet parts, and then the directory's other names. */
  private String write(String out, String... args) throws IOException {
    Outcome outcome =
        InProcess.run(spark, "--output", out, "--split-size=8", "--columns=offset", List.of(args));
    if (outcome.exit() != 0) {
      return outcome.err();
    }
    Path directory = new Path(out);
    List<String> rows = new ArrayList<>();
    List<String> others = new ArrayList<>();
    int parquet = 0;
    for (Path file :
        Stream.of(directory.getFileSystem(conf).listStatus(directory))
            .map(status -> status.getPath())
            .sorted()
            .toList()) {
      if (file.getName().endsWith(".txt")) {
        rows.addAll(get(file).lines().toList());
      } else if (file.getName().endsWith(".parquet") && get(file).endsWith("PAR1")) {
        parquet++;
      } else {
        others.add(file.getName());
      }
    }
    return (rows.isEmpty() ? parquet + " part" : rows) + " " + others;
  }

  private void readReplacedObject() throws IOException {
    put("s3a://bucket/log", "a".repeat(10_000));
    CorpusFile listed = list("s3a://bucket/log").files().get(0);
    try (FileInput input = new Stores(conf).open(listed, ReadListener.NONE)) {
      input.readHead(0);
      put("s3a://bucket/log", "b".repeat(10_000));
      System.out.println("between two GETs: " + faultOf(input));
    }
    try (FileInput input = new Stores(conf).open(listed, ReadListener.NONE)) {
      System.out.println("after the listing: " + faultOf(input));
    }
  }

  private static String faultOf(FileInput input) throws IOException {
    try {
      input.select(9000, 10_000);
      return "none in " + input.readAllBytes().length + " bytes";
    } catch (FileFault e) {
      return e.getMessage();
    }
  }

  private Listing list(String path) throws IOException {
    NameFilter all = new NameFilter(List.of(), List.of());
    return new Inputs(List.of(path), List.of(), all, false)
        .list(new Stores(conf), List.of(), Selection.ALL);
  }

  private void put(String path, String text) throws IOException {
    try (OutputStream out = new Path(path).getFileSystem(conf).create(new Path(path))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private String get(Path path) throws IOException {
    try (InputStream in = path.getFileSystem(conf).open(path)) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }
}
