"""configure and attach in a client of Spark Connect."""

import pytest
from pyspark.sql import SparkSession

import kmpscan
from manual import examples


def test_the_jar_is_uploaded_only_once(
    spark: SparkSession, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(spark, "addArtifact", pytest.fail)
    assert kmpscan.attach(spark) is spark


def test_configure_uploads_the_jar_to_a_new_session(
    spark: SparkSession, server_address: str
) -> None:
    session = kmpscan.configure(SparkSession.builder.remote(server_address)).create()
    assert session is not spark
    assert kmpscan.scan(session, "data/logs", "203.0.113.77").count() == 4


def test_the_manuals_example(spark: SparkSession, server_address: str) -> None:
    code, _ = examples("python.md", "python", below="## Spark Connect")[0]
    assert "sc://spark.example:15002" in code
    names = {"kmpscan": kmpscan, "SparkSession": SparkSession}
    exec(code.replace("sc://spark.example:15002", server_address), names)
    assert names["spark"] is spark
