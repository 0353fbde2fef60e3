"""The data source and the functions, as SQL and PySpark's own reader reach them."""

from pathlib import Path

import pytest
from pyspark.sql import SparkSession

from manual import examples, run_sql


def test_the_manuals_sql_examples(spark: SparkSession) -> None:
    for code, output in examples("spark-api.md", "sql"):
        assert run_sql(spark, code) == output, code


def test_lists_are_read_and_bytes_are_refused(spark: SparkSession) -> None:
    def names(**options: object) -> set[str]:
        hits = spark.read.load("data/logs", format="kmp", **options)
        return {Path(row.path).name for row in hits.collect()}

    assert names(pattern="203.0.113.77", exclude=["*.gz"]) == {"access.log"}
    assert names(patterns=["203.0.113.77"], include=["*.gz"]) == {"access.log.1.gz"}
    with pytest.raises(Exception, match=r"hex=data\.hex\(\)"):
        names(pattern=b"x")


def test_a_pattern_file_may_come_from_add_file(spark: SparkSession, tmp_path: Path) -> None:
    file = tmp_path / "added.txt"
    file.write_text("203.0.113.77\n")
    spark.sql(f"ADD FILE '{file}'").collect()
    assert spark.read.load("data/logs", format="kmp", patternFile=file.name).count() == 4
