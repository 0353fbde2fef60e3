"""Searches columns, through the functions of the catalog `kmp`.

The first argument of each function is a Column or a column's name. The second holds the patterns
themselves, unless it is a Column. A null text gives null. Each result is named after its function.
"""

from __future__ import annotations

import base64
import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, cast

from pyspark.sql import Column
from pyspark.sql import functions as F

from kmpscan._options import MatchOptions, spell_options
from kmpscan._patterns import Pattern, Patterns, is_sparks, read_patterns
from kmpscan._session import CATALOG
from kmpscan._values import wrong_type

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["contains", "count", "matches", "positions"]


def contains(
    text: Column | str, patterns: Patterns | Column, **options: Unpack[MatchOptions]
) -> Column:
    """Whether any of the patterns occurs in the text."""
    return _call("contains", text, _one_or_array(patterns), options)


def count(
    text: Column | str, patterns: Patterns | Column, **options: Unpack[MatchOptions]
) -> Column:
    """The number of matches of all the patterns, including matches that overlap."""
    return _call("count", text, _one_or_array(patterns), options)


def positions(
    text: Column | str, pattern: Pattern | Column, **options: Unpack[MatchOptions]
) -> Column:
    """Where one pattern occurs, from 0: in code points for a string, and in bytes for a binary."""
    if not (isinstance(pattern, Pattern) or is_sparks(pattern, "Column")):
        raise wrong_type("one pattern (matches takes several)", pattern)
    return _call("positions", text, _one_or_array(pattern), options)


def matches(
    text: Column | str, patterns: Patterns | Column, **options: Unpack[MatchOptions]
) -> Column:
    """An array with the `position` and the `pattern` of each match. A Column must hold arrays."""
    return _call("matches", text, _array(patterns), options)


def _call(name: str, text: Column | str, patterns: Column, options: Mapping[str, object]) -> Column:
    if not (isinstance(text, str) or is_sparks(text, "Column")):
        raise wrong_type("a Column or a column's name as the text", text)
    flags = F.lit(",".join(spell_options(options, MatchOptions)))
    # Spark's own name for the result would quote every pattern.
    return F.call_function(f"{CATALOG}.{name}", text, patterns, flags).alias(name)


def _one_or_array(patterns: Patterns | Column) -> Column:
    if isinstance(patterns, Pattern):
        texts, binaries = read_patterns(patterns)
        return F.lit([*texts, *binaries][0])
    return _array(patterns)


def _array(patterns: Patterns | Column) -> Column:
    if is_sparks(patterns, "Column"):
        return cast(Column, patterns)
    texts, binaries = read_patterns(patterns)
    if texts and binaries:
        # As bytes, the strings would no longer follow options such as ignore_case.
        raise TypeError("a function takes strings or bytes as its patterns, but not both at once")
    if texts:
        return _constant(texts, "array<string>")
    return _constant([base64.b64encode(binary).decode() for binary in binaries], "array<binary>")


def _constant(values: list[str], array_type: str) -> Column:
    """Sends an array as one JSON literal, which Spark parses once, while it plans the query.

    F.lit would make an expression of each element, with several calls to the JVM for each.
    """
    array = F.from_json(F.lit(json.dumps(values)), array_type, {"mode": "FAILFAST"})
    # This tells Spark that the array is never null, which lets it call the function directly.
    return F.coalesce(array, F.array())
