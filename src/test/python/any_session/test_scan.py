"""kmpscan.scan."""

import os
import time
from collections.abc import Iterator
from datetime import date, datetime
from pathlib import Path

import pytest
from pyspark.sql import DataFrame, SparkSession

import awkward
import kmpscan
from kmpscan import _options, _values

LOGS = "data/logs"
ADDRESS = "203.0.113.77"


def column(hits: DataFrame, name: str) -> list[object]:
    return [row[name] for row in hits.select(name).collect()]


def written(file: Path, content: bytes) -> Path:
    file.write_bytes(content)
    return file


def test_strings_and_bytes_arrive_whole(spark: SparkSession, tmp_path: Path) -> None:
    parts = [text.encode() for text in awkward.TEXTS] + awkward.BINARIES
    content = b"|".join(parts)
    file = written(tmp_path / "a, 'b' ${c} é", content)
    hits = kmpscan.scan(spark, tmp_path, awkward.TEXTS + awkward.BINARIES)

    assert {Path(path).name for path in column(hits, "path")} == {file.name}
    assert sorted(hits.select("offset", "pattern").collect()) == [
        (content.index(part), pattern)
        for part, pattern in zip(
            parts, awkward.TEXTS + [b.hex() for b in awkward.BINARIES], strict=True
        )
    ]


@pytest.mark.parametrize("pattern", ["ab", b"ab", bytearray(b"ab"), '["a", "b"]', "b'ab'"])
def test_one_value_is_one_pattern(
    spark: SparkSession, tmp_path: Path, pattern: str | bytes
) -> None:
    content = pattern.encode() if isinstance(pattern, str) else pattern
    file = written(tmp_path / "it's, é", b"b a " + content)
    assert column(kmpscan.scan(spark, file, pattern), "offset") == [4]


def test_a_list_of_a_hundred_thousand(spark: SparkSession, tmp_path: Path) -> None:
    file = written(tmp_path / "all", "".join(awkward.MANY).encode())
    assert kmpscan.scan(spark, file, awkward.MANY).count() == len(awkward.MANY)
    binaries = [pattern.encode() for pattern in awkward.MANY]
    assert kmpscan.scan(spark, file, binaries).count() == len(awkward.MANY)


@pytest.mark.parametrize("kind", ["string", "binary"])
def test_patterns_may_be_a_dataframe(spark: SparkSession, kind: str) -> None:
    patterns = spark.sql(f"VALUES {kind}('{ADDRESS}'), {kind}('/.env')")
    assert kmpscan.scan(spark, LOGS, patterns).count() == 5


def test_every_source_of_patterns_counts(spark: SparkSession, tmp_path: Path) -> None:
    file = written(tmp_path / "text", b"abcd")
    listed = written(tmp_path / "list", b"d\n")
    hits = kmpscan.scan(spark, [file], ("a", b"b"), hex="63", pattern_file=listed)
    assert sorted(column(hits, "offset")) == [0, 1, 2, 3]


@pytest.mark.parametrize(
    ("options", "count"),
    [
        ({"exclude": "*.gz"}, 3),
        ({"include": ["*.gz", "*.xz"]}, 1),
        ({"include": [], "exclude": None, "pattern_file": [], "word": False}, 4),
        ({"limit": 2, "split_size": 1000, "read_ahead": "1m"}, 2),
        ({"modified_before": date(2000, 1, 1)}, 0),
        ({"hadoop": {"fs.file.impl.disable.cache": "true"}}, 4),
    ],
)
def test_options_reach_the_source(spark: SparkSession, options: dict, count: int) -> None:
    assert kmpscan.scan(spark, LOGS, ADDRESS, **options).count() == count


def test_columns_may_be_a_list(spark: SparkSession) -> None:
    assert kmpscan.scan(spark, LOGS, "a", columns=["line", "path"]).columns == ["line", "path"]


def test_files_from_may_replace_the_paths(spark: SparkSession, tmp_path: Path) -> None:
    listing = written(tmp_path / "files", b"data/logs/access.log\n")
    assert kmpscan.scan(spark, patterns=ADDRESS, files_from=listing).count() == 3


@pytest.fixture
def east_of_greenwich() -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TZ", "EAST-9")
        time.tzset()
        yield
    time.tzset()


@pytest.mark.usefixtures("east_of_greenwich")
def test_a_datetime_without_a_zone_is_local_time(spark: SparkSession, tmp_path: Path) -> None:
    file = written(tmp_path / "log", b"a")
    os.utime(file, (1e9, 1e9))
    earlier, later = datetime.fromtimestamp(1e9 - 60), datetime.fromtimestamp(1e9 + 60)
    hits = kmpscan.scan(spark, tmp_path, "a", modified_after=earlier, modified_before=later)
    assert hits.count() == 1


def test_an_option_may_be_a_float() -> None:
    class WithShare(kmpscan.ScanOptions):
        min_share: _values.Number

    assert _options.spell_options({"min_share": 0.5}, WithShare) == {"minShare": "0.5"}
    with pytest.raises(TypeError, match="min_share: expected a number"):
        _options.spell_options({"min_share": "0.5"}, WithShare)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"patterns": []}, ValueError, "no patterns"),
        ({"patterns": ["a", ""]}, ValueError, "cannot be empty"),
        ({"patterns": "\udc80"}, ValueError, "surrogate"),
        ({"patterns": None}, TypeError, "nothing to search for"),
        ({"patterns": None, "pattern_file": []}, TypeError, "nothing to search for"),
        ({"patterns": ["a", None]}, TypeError, "not NoneType"),
        ({"patterns": [["a"]]}, TypeError, "not list"),
        ({"patterns": {"a": "b"}}, TypeError, "not dict"),
        ({"patterns": Path("list.txt")}, TypeError, "not PosixPath"),
        ({"paths": []}, ValueError, "nothing to scan"),
        ({"paths": b"data"}, TypeError, "paths: expected a string, not bytes"),
        ({"pattern": "a"}, TypeError, "did you mean 'patterns'"),
        ({"ignoreCase": True}, TypeError, "did you mean 'ignore_case'"),
        ({"word": "false"}, TypeError, "word: expected True or False"),
        ({"limit": True}, TypeError, "limit: expected an integer"),
        ({"exclude": [1]}, TypeError, "exclude: expected a string"),
        ({"id_field": ["id"]}, TypeError, "id_field: expected a string"),
        ({"records": "xml"}, Exception, "'xml' is not one of jsonl"),
    ],
)
def test_a_wrong_call_fails_at_once(
    spark: SparkSession, arguments: dict, error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        kmpscan.scan(spark, **{"paths": LOGS, "patterns": "a", **arguments})


@pytest.mark.parametrize(
    ("query", "error", "message"),
    [
        ("SELECT 'a' WHERE false", ValueError, "no patterns"),
        ("SELECT explode(array('a', NULL))", ValueError, "has a null"),
        ("SELECT 'a', 'b'", ValueError, "one column"),
        ("SELECT 443", TypeError, "not int"),
    ],
)
def test_a_wrong_dataframe_fails_at_once(
    spark: SparkSession, query: str, error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        kmpscan.scan(spark, LOGS, spark.sql(query))
