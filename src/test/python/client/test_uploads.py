"""Files that a client of Spark Connect sends to its server."""

from pathlib import Path

from pyspark.sql import SparkSession


def test_a_pattern_file_may_be_uploaded(spark: SparkSession, tmp_path: Path) -> None:
    file = tmp_path / "uploaded.txt"
    file.write_text("203.0.113.77\n")
    spark.addArtifact(str(file), file=True)
    assert spark.read.load("data/logs", format="kmp", patternFile=file.name).count() == 4
