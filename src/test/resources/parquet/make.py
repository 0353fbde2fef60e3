"""Writes the Parquet files beside it, with the libraries that write such files in practice.

Usage: python make.py [spark]. It needs pyarrow, fastparquet and duckdb, or for "spark" PySpark 4.1.
"""

import shutil
import sys
import tempfile
import uuid
from pathlib import Path

HERE = Path(__file__).parent
UUID = uuid.UUID("00112233-4455-6677-8899-aabbccddeeff")

# One document a row. The rows differ in shape, so that shredding leaves some values unshredded.
DOCUMENTS = [
    '{"a":"one","b":{"c":["two",3,"three"]},"n":1}',
    '{"a":7,"b":{"c":[{"d":"four"}],"e":"five"}}',
    '"six"',
    '["seven",["eight"]]',
    '{"a":"' + "long " * 60 + 'nine","b":{"c":[' + "0," * 300 + '"ten"]}}',
    "null",
]
ROWS = ", ".join(f"({i + 1}, '{text}')" for i, text in enumerate(DOCUMENTS))


def with_python_libraries() -> None:
    import duckdb
    import fastparquet
    import pandas
    import pyarrow
    import pyarrow.parquet

    texts = {"t": ["a needle", "hay " * 5000 + "needle"]}
    fastparquet.write(
        str(HERE / "fastparquet-lz4.parquet"),
        pandas.DataFrame(texts, dtype=object),
        compression="LZ4",
    )
    pyarrow.parquet.write_table(pyarrow.table(texts), HERE / "brotli.parquet", compression="brotli")
    pyarrow.parquet.write_table(
        pyarrow.table({"t": ["x" * 600_000 + f"{i} needle" for i in range(1000)]}),
        HERE / "page-of-600-mb.parquet",
        compression="zstd",
        write_statistics=False,
    )
    pyarrow.parquet.write_table(
        pyarrow.table(
            {
                "t": ["text"],
                "u": pyarrow.array([UUID.bytes], pyarrow.uuid()),
                "image": [{"bytes": b"pixels", "path": "name"}],
                "half": pyarrow.array([1.5]).cast(pyarrow.float16()),
            }
        ),
        HERE / "types.parquet",
    )
    duckdb.sql(
        f"COPY (SELECT id, 'text' t, j::JSON::VARIANT v FROM (VALUES {ROWS}) r(id, j))"
        f" TO '{HERE}/variant-duckdb.parquet'"
    )


def with_spark() -> None:
    from pyspark.sql import SparkSession

    spark = SparkSession.builder.master("local[1]").getOrCreate()
    rows = spark.sql(f"SELECT id, 'text' t, parse_json(j) v FROM VALUES {ROWS} r(id, j)").coalesce(
        1
    )
    # Spark 4.0 neither shreds a VARIANT nor gives it a logical type.
    for name, as_in_4_1 in [("variant-spark-plain", False), ("variant-spark-shredded", True)]:
        spark.conf.set("spark.sql.variant.writeShredding.enabled", as_in_4_1)
        spark.conf.set("spark.sql.parquet.variant.annotateLogicalType.enabled", as_in_4_1)
        spark.conf.set(
            "spark.sql.variant.forceShreddingSchemaForTest", "a string, b struct<c: array<string>>"
        )
        with tempfile.TemporaryDirectory() as directory:
            rows.write.mode("overwrite").parquet(directory)
            shutil.copy(next(Path(directory).glob("*.parquet")), HERE / f"{name}.parquet")


if __name__ == "__main__":
    with_spark() if sys.argv[1:] == ["spark"] else with_python_libraries()
