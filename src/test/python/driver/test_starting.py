"""configure and attach in a driver."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from pyspark.sql import SparkSession

import kmpscan
from kmpscan import functions as K
from sessions import EXTRA_JARS, SETTINGS

PROGRAM = """
import kmpscan
from kmpscan import functions as K
from pyspark.sql import SparkSession

spark = kmpscan.configure(SparkSession.builder).config("spark.master", "{master}").getOrCreate()
kmpscan.attach(spark)
print(kmpscan.scan(spark, "{logs}", "203.0.113.77").count())
print(spark.range(20).where(K.contains("id", ["7", "9"])).count())
print("iceberg" in spark.conf.get("spark.jars"))
spark.stop()
"""


def test_a_new_jvm_starts_with_the_jar_after_the_users_own(spark: SparkSession) -> None:
    jars = spark.conf.get("spark.jars").split(",")
    assert [jar.rpartition("/")[2] for jar in jars] == [
        jar.name for jar in [*EXTRA_JARS, kmpscan.JAR]
    ]


def test_generated_code_calls_a_function_with_a_list_directly(
    spark: SparkSession, capsys: pytest.CaptureFixture[str]
) -> None:
    spark.range(9).select(K.count("id", ["1", "2"])).explain()
    plan = capsys.readouterr().out
    assert "*(1) Project" in plan
    assert "from_json" not in plan


def test_another_catalog_of_the_same_name_is_left_alone(spark: SparkSession) -> None:
    session = spark.newSession()
    session.conf.set("spark.sql.catalog.kmp", "org.example.Catalog")
    with pytest.raises(ValueError, match="already set to org.example.Catalog"):
        kmpscan.attach(session)


@pytest.mark.parametrize(
    ("runner", "master"),
    [("spark-submit", "local-cluster[1,1,1024]"), (sys.executable, "local[2]")],
    ids=["spark-submit", "python"],
)
def test_jars_from_sparks_defaults_are_kept(tmp_path: Path, runner: str, master: str) -> None:
    """In both cases the jar is added to a running Spark. One has an executor in its own JVM."""
    # A worker writes to Spark's home, so this test has a home of its own.
    for name in ("bin", "jars", "python"):
        (tmp_path / name).symlink_to(Path(os.environ["SPARK_HOME"], name))
    (tmp_path / "conf").mkdir()
    iceberg = next(jar for jar in EXTRA_JARS if "iceberg" in jar.name)
    defaults = SETTINGS | {"spark.jars": iceberg}
    (tmp_path / "conf/spark-defaults.conf").write_text(
        "".join(f"{k} {v}\n" for k, v in defaults.items())
    )
    program = tmp_path / "program.py"
    program.write_text(PROGRAM.format(master=master, logs=Path("data/logs").absolute()))

    ended = subprocess.run(
        [runner, program],
        env=os.environ | {"SPARK_HOME": str(tmp_path)},
        capture_output=True,
        text=True,
        timeout=200,
    )

    assert ended.stdout.splitlines()[-3:] == ["4", "4", "True"], ended.stderr
