"""The functions over tables of other formats and catalogs, and the plans of queries."""

import re
from pathlib import Path

import pytest
from pyspark.sql import SparkSession

from manual import examples, rows, run_sql, statements
from sessions import IS_SPARK_3


def test_each_row_of_an_iceberg_table_has_its_own_patterns(spark: SparkSession) -> None:
    spark.sql(
        """CREATE TABLE ice.db.fruit USING iceberg AS SELECT /*+ COALESCE(1) */ * FROM VALUES
        ('red apple', array('red')), ('green pear', array('pear')), ('red plum', array('plum'))
        AS t(text, terms)"""
    )
    found = "SELECT array_join(kmp.matches(text, terms).pattern, ',') FROM ice.db.fruit"
    assert run_sql(spark, found) == ["red", "pear", "plum"]


@pytest.mark.parametrize(
    ("table", "definition"),
    [
        ("ice.db.texts", "(a STRING, b STRING NOT NULL) USING iceberg"),
        ("derby.APP.texts", "(a STRING, b STRING)"),
    ],
)
def test_contains_filters_the_tables_of_other_catalogs(
    spark: SparkSession, table: str, definition: str
) -> None:
    spark.sql(f"CREATE TABLE {table} {definition}")
    spark.sql(f"INSERT INTO {table} VALUES ('é x', 'é x'), ('y', 'y')")
    for condition in (
        "kmp.contains(a, 'x')",
        "kmp.contains(b, 'É', 'ignoreCase') AND NOT kmp.contains(b, 'y')",
        "kmp.count(a, 'x') > 0",
        "kmp.contains(a, array('x', 'z'))",
        "kmp.contains(b, array('É', 'z'), 'ignoreCase') AND NOT kmp.contains(b, array('y'))",
    ):
        assert run_sql(spark, f"SELECT a FROM {table} WHERE {condition}") == ["é x"], condition


@pytest.mark.parametrize(
    "name", ["iceberg", "orc", "csv", *(["avro", "delta"] if IS_SPARK_3 else [])]
)
def test_the_recipe_searches_a_table_of_any_format(
    spark: SparkSession, tmp_path: Path, name: str
) -> None:
    recipe, output = examples("spark-api.md", "sql", below="## Searching any table")[0]
    session = spark.newSession()
    session.conf.set("spark.sql.catalog.kmp", "dev.kmpscan.api.KmpCatalog")
    _, patterns, query = statements(recipe)
    session.sql(patterns)
    pages = session.read.json("data/corpus/pages.jsonl")

    if name == "iceberg":
        pages.writeTo("ice.db.pages").create()
        # The old data file stays in the table's directory, and must not be searched.
        pages.writeTo("ice.db.pages").replace()
        table = session.table("ice.db.pages")
    else:
        path = str(tmp_path / name)
        options = {"header": True, "multiLine": True} if name == "csv" else {}
        pages.write.save(path, format=name, **options)
        table = session.read.load(path, format=name, **options)
    table.createOrReplaceTempView("pages")
    assert rows(session.sql(query)) == output


def test_the_manuals_hint_spares_the_large_table_a_shuffle(spark: SparkSession) -> None:
    join = next(code for code, _ in examples("spark-api.md", "sql") if "BROADCAST" in code)
    session = spark.newSession()
    session.read.load("data/logs", format="kmp", pattern="x").createTempView("hits")
    plan = session.sql("EXPLAIN " + join).first()[0]
    assert re.search("BroadcastHashJoin .*BuildLeft", plan)
    assert "hashpartitioning" not in plan


def test_a_literal_keeps_its_dollar_and_braces_only_with_the_manuals_setting(
    spark: SparkSession,
) -> None:
    session = spark.newSession()
    query = "SELECT 'a${user}'"
    assert rows(session.sql(query)) == ["a"]
    session.sql("SET spark.sql.variable.substitute=false")
    assert rows(session.sql(query)) == ["a${user}"]
