"""The Python examples of docs/python.md. Those of Spark Connect are tested in client/."""

import pytest
from pyspark.sql import SparkSession

from manual import examples


def test_the_examples_print_what_the_page_says(
    spark: SparkSession, capsys: pytest.CaptureFixture[str]
) -> None:
    names: dict[str, object] = {}
    for code, output in examples("python.md", "python"):
        if "sc://" not in code:
            exec(code, names)
            assert capsys.readouterr().out.rstrip().splitlines() == output, code
    assert names["spark"] is spark


def test_the_readmes_example_counts_both_patterns(
    spark: SparkSession, capsys: pytest.CaptureFixture[str]
) -> None:
    [(code, _)] = examples("../README.md", "python")
    exec(code, {"spark": spark})
    printed = capsys.readouterr().out.replace(" ", "").splitlines()
    assert {"|/.env|1|", "|203.0.113.77|4|"} <= set(printed)
