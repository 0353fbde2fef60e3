"""kmpscan.functions."""

from collections.abc import Callable

import pytest
from pyspark.sql import Column, Row, SparkSession
from pyspark.sql import functions as F

import awkward
from kmpscan import functions as K


def answers(spark: SparkSession, text: str | bytes, *calls: Column) -> Row:
    """The shuffle keeps the text from being a constant, so that a task does the search."""
    return spark.range(1).select(F.lit(text).alias("text")).repartition(1).select(*calls).first()


def test_the_module_has_every_function_of_the_catalog(spark: SparkSession) -> None:
    listed = {row[0] for row in spark.sql("SHOW USER FUNCTIONS IN kmp").collect()}
    assert {name for name in listed if name.startswith("kmp.")} == {f"kmp.{n}" for n in K.__all__}


def test_each_result_is_named_after_its_function(spark: SparkSession) -> None:
    calls = [getattr(K, name)("text", "he") for name in K.__all__]
    assert answers(spark, "éhe eh", *calls).asDict(recursive=True) == {
        "contains": True,
        "count": 1,
        "matches": [{"position": 1, "pattern": "he"}],
        "positions": [1],
    }


@pytest.mark.parametrize("patterns", [awkward.TEXTS, awkward.BINARIES], ids=["texts", "binaries"])
def test_patterns_arrive_whole(spark: SparkSession, patterns: list) -> None:
    text = ("|" if isinstance(patterns[0], str) else b"|").join(patterns)
    singly = [K.positions("text", pattern) for pattern in patterns]
    matches, count, *positions = answers(
        spark, text, K.matches("text", patterns), K.count("text", patterns), *singly
    )

    assert matches == [(text.index(pattern), pattern) for pattern in patterns]
    assert count == len(patterns)
    assert positions == [[text.index(pattern)] for pattern in patterns]


@pytest.mark.parametrize("convert", [str, str.encode])
def test_a_list_of_a_hundred_thousand(spark: SparkSession, convert: Callable) -> None:
    """This would not end if the list were parsed or compiled for each row."""
    texts = spark.range(200_000).select(F.format_string("<%d>", "id").alias("text"))
    found = texts.where(K.contains("text", [convert(pattern) for pattern in awkward.MANY]))
    assert found.count() == len(awkward.MANY)


def test_options_apply_only_when_true(spark: SparkSession) -> None:
    assert answers(
        spark,
        "Cat cats CAT cat",
        K.count("text", ["cat"]),
        K.count("text", {"cat"}, ignore_case=True, word=False),
        K.count("text", "cat", ignore_case=True, word=True),
    ) == (2, 4, 3)


def test_patterns_may_be_a_column_or_a_dataframe(spark: SparkSession) -> None:
    table = spark.sql(
        """SELECT * FROM VALUES ('one ab', 'ab', array('a', 'b')), ('x', 'y', array()),
        (NULL, 'a', array('a')) AS t(text, one, several)"""
    )
    counts = table.select(
        K.count("text", F.col("one")),
        K.count(F.col("text"), table.several),
        K.count("text", spark.sql("SELECT explode(array('x', 'one'))")),
        K.count("text", "several"),
    )
    assert counts.collect() == [(1, 2, 1, 0), (0, 0, 1, 0), (None, None, None, None)]


@pytest.mark.usefixtures("spark")
@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: K.contains("text", []), ValueError, "no patterns"),
        (lambda: K.contains("text", ""), ValueError, "cannot be empty"),
        (lambda: K.contains("text", None), TypeError, "not NoneType"),
        (lambda: K.count("text", [F.col("a")]), TypeError, "not Column"),
        (lambda: K.matches("text", ["a", b"b"]), TypeError, "not both"),
        (lambda: K.positions("text", ["a"]), TypeError, "matches takes several"),
        (lambda: K.contains(["a"], "text"), TypeError, "as the text"),
        (lambda: K.contains("text", "a", ngram=3), TypeError, "no option 'ngram'"),
        (lambda: K.contains("text", "a", word=1), TypeError, "True or False"),
    ],
)
def test_a_wrong_call_fails_at_once(call: Callable, error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        call()
