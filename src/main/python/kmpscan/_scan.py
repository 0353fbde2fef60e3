"""Searches files, through the data source `kmp`."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from pyspark.sql import DataFrame, SparkSession

from kmpscan import _values
from kmpscan._options import ScanOptions, spell_argument, spell_options
from kmpscan._patterns import Patterns, read_patterns

if TYPE_CHECKING:
    from typing_extensions import Unpack


def scan(
    spark: SparkSession,
    paths: _values.PathName | Sequence[_values.PathName] | None = None,
    patterns: Patterns | None = None,
    *,
    hadoop: Mapping[str, str] | None = None,
    **options: Unpack[ScanOptions],
) -> DataFrame:
    """Returns a DataFrame with a row for each match in the files.

    Args:
        spark: A session from `configure` or `attach`.
        paths: Files, directories or globs. They may be left out if `files_from` is given.
        patterns: A string, bytes, a list of those, or a DataFrame of one column, which is
            collected now. They may be left out if `pattern_file` or `hex` is given.
        hadoop: Settings named `fs.*` or `dfs.*`, for this scan only.
        **options: The data source's options in snake case, such as `ignore_case=True`.
    """
    if not hasattr(type(spark), "read"):
        raise _values.wrong_type("a SparkSession as the first argument", spark)
    source = spell_options(options, ScanOptions)
    if listed := spell_argument("paths", paths, _values.paths):
        source["paths"] = listed
    elif "filesFrom" not in source:
        raise ValueError("there is nothing to scan: give paths or files_from")
    if patterns is not None:
        _add_patterns(source, patterns)
    elif "patternFile" not in source and "hex" not in source:
        raise TypeError("there is nothing to search for: give patterns, pattern_file or hex")

    hits = spark.read.format("kmp").options(**(hadoop or {}), **source).load()
    # Spark Connect would otherwise report a wrong option only when the DataFrame is first used.
    _ = hits.schema
    return hits


def _add_patterns(source: dict[str, str], patterns: Patterns) -> None:
    texts, binaries = read_patterns(patterns)
    if texts:
        source["patterns"] = json.dumps(texts)
    if binaries:
        given = json.loads(source.get("hex", "[]"))
        source["hex"] = json.dumps(given + [binary.hex() for binary in binaries])
