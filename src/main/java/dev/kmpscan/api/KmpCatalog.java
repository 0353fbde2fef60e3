package dev.kmpscan.api;

import dev.kmpscan.sql.Answer;
import dev.kmpscan.sql.CatalogFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.analysis.NoSuchFunctionException;
import org.apache.spark.sql.catalyst.analysis.NoSuchNamespaceException;
import org.apache.spark.sql.connector.catalog.FunctionCatalog;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * Provides the SQL functions {@code kmp.positions}, {@code kmp.count}, {@code kmp.contains} and
 * {@code kmp.matches}. To use it, set {@code spark.sql.catalog.kmp=dev.kmpscan.api.KmpCatalog}.
 * Only Spark calls this class.
 */
public final class KmpCatalog implements FunctionCatalog {
  private String name = "kmp";

  /** Spark calls this constructor by reflection. */
  public KmpCatalog() {}

  @Override
  public void initialize(String catalogName, CaseInsensitiveStringMap options) {
    name = catalogName;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Identifier[] listFunctions(String[] namespace) throws NoSuchNamespaceException {
    if (namespace.length > 0) {
      throw new NoSuchNamespaceException(namespace);
    }
    return Stream.of(Answer.values())
        .map(answer -> Identifier.of(namespace, answer.sqlName()))
        .toArray(Identifier[]::new);
  }

  @Override
  public UnboundFunction loadFunction(Identifier function) throws NoSuchFunctionException {
    for (Answer answer : Answer.values()) {
      if (function.namespace().length == 0 && answer.sqlName().equalsIgnoreCase(function.name())) {
        return new CatalogFunction(answer);
      }
    }
    throw new NoSuchFunctionException(function);
  }
}
