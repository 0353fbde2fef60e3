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
