package dev.kmpscan.sql;

import dev.kmpscan.job.LoggedScan;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.connector.read.V1Scan;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One query's scan. It is a {@link V1Scan} because that may hand Spark the pipeline's own RDD. */
final class KmpV1Scan implements V1Scan {
  private final LoggedScan scan;
  private @Nullable RDD<Row> rows;

  KmpV1Scan(LoggedScan scan) {
    this.scan = scan;
  }

  @Override
  public StructType readSchema() {
    return SqlRows.schema(scan.request().columns());
  }

  @Override
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Spark's signature.
  public <T extends BaseRelation & TableScan> T toV1TableScan(SQLContext context) {
    return (T) new Relation(context);
  }

  /** Adaptive execution plans a query several times, and the corpus must be read only once. */
  private synchronized RDD<Row> rows(SQLContext context) {
    if (rows == null) {
      JavaSparkContext spark = new JavaSparkContext(context.sparkContext());
      rows = SqlRows.rows(scan.distribute(spark), scan.request().columns()).rdd();
    }
    return rows;
  }

  private final class Relation extends BaseRelation implements TableScan {
    private final SQLContext context;

    Relation(SQLContext context) {
      this.context = context;
    }

    @Override
    public SQLContext sqlContext() {
      return context;
    }

    @Override
    public StructType schema() {
      return readSchema();
    }

    @Override
    public RDD<Row> buildScan() {
      return rows(context);
    }

    @Override
    public String toString() {
      return "kmp";
    }
  }
}
