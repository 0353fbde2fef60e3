"""Reads the argument `patterns`, and refuses what could only give a misleading lack of matches."""

from collections.abc import Sequence, Set
from typing import NamedTuple, TypeAlias, cast

from pyspark.sql import DataFrame

from kmpscan._values import elements, text, wrong_type

Pattern: TypeAlias = str | bytes | bytearray
Patterns: TypeAlias = Pattern | Sequence[Pattern] | Set[str | bytes] | DataFrame


class PatternList(NamedTuple):
    """At least one pattern, and none that is empty."""

    texts: list[str]
    binaries: list[bytes]


def read_patterns(patterns: object) -> PatternList:
    if is_sparks(patterns, "DataFrame"):
        values = _collect(cast(DataFrame, patterns))
    else:
        values = elements(patterns)
    if not values:
        raise ValueError("there are no patterns, so nothing could match")
    found = PatternList([], [])
    for value in values:
        if not isinstance(value, Pattern):
            raise wrong_type("a string or bytes as a pattern", value)
        if not value:
            raise ValueError("a pattern cannot be empty")
        if isinstance(value, str):
            found.texts.append(text(value))
        else:
            found.binaries.append(bytes(value))
    return found


def is_sparks(value: object, name: str) -> bool:
    """Replaces isinstance, since in PySpark 3.5 the classes of Spark Connect are unrelated ones."""
    return any(
        cls.__name__ == name and cls.__module__.startswith("pyspark.sql.")
        for cls in type(value).__mro__
    )


def _collect(table: DataFrame) -> list[object]:
    if len(table.columns) != 1:
        raise ValueError(f"a DataFrame of patterns must have one column, not {table.columns}")
    values = [row[0] for row in table.collect()]
    if None in values:
        raise ValueError("the DataFrame of patterns has a null: leave those out with dropna()")
    return values
