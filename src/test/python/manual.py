"""Reads and runs the examples of the manual."""

import json
import re
from pathlib import Path
from typing import NamedTuple

from pyspark.sql import DataFrame, SparkSession

PROJECT = Path(__file__).parents[3]


class Example(NamedTuple):
    code: str
    output: list[str]


def examples(page: str, language: str, below: str = "") -> list[Example]:
    """Returns each example of a page, with the lines of the text block that follows it, if any."""
    text = (PROJECT / "docs" / page).read_text(encoding="utf-8")
    pattern = rf"```{language}\n(.*?)```(?:\s+```text\n(.*?)```)?"
    found = re.findall(pattern, text[text.index(below) :], re.DOTALL)
    assert found, f"{page} has no example in {language}"
    return [Example(code, output.splitlines()) for code, output in found]


def statements(sql: str) -> list[str]:
    return [statement.strip() for statement in sql.split(";\n") if statement.strip()]


def rows(table: DataFrame) -> list[str]:
    """Returns the rows as the manual prints them."""
    return [
        " | ".join(value if isinstance(value, str) else json.dumps(value) for value in row)
        for row in table.collect()
    ]


def run_sql(spark: SparkSession, code: str) -> list[str]:
    printed = []
    for statement in statements(code):
        result = spark.sql(statement)
        if statement.startswith("SELECT"):
            printed += rows(result)
    return printed
