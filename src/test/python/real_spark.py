"""Tests of the packaged jar from PySpark. RealSparkIT runs them through spark-submit.

Starting a JVM is slow, so one JVM serves all the tests, and is also the Spark Connect server.
The working directory is a temporary one, with links to the project's data/ and docs/.
"""

import contextlib
import io
import json
import os
import re
import socket
import subprocess
import sys
import threading
import time
import unittest
from pathlib import Path

from pyspark.sql import DataFrame, SparkSession

PORT = int(os.environ["CONNECT_PORT"])
MANUAL = Path("docs/spark-api.md").read_text(encoding="utf-8")


def examples(language: str, page: str = MANUAL) -> list[tuple[str, list[str]]]:
    """Returns each example with its output. A Python example repeats the SQL example before it."""
    blocks = re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL)
    step = -1 if language == "python" else 1
    return [
        (code, blocks[i + step][1].splitlines())
        for i, (kind, code) in enumerate(blocks)
        if kind == language
    ]


def statements(sql: str) -> list[str]:
    return [statement.strip() for statement in sql.split(";\n") if statement.strip()]


def rows(table: DataFrame) -> list[str]:
    """Returns the rows as the manual prints them."""
    return [
        " | ".join(value if isinstance(value, str) else json.dumps(value) for value in row)
        for row in table.collect()
    ]


class AnySession(unittest.TestCase):
    """What must hold both in the driver and in a client of Spark Connect."""

    spark: SparkSession

    def setUp(self) -> None:
        self.spark.conf.set("spark.sql.catalog.kmp", "dev.kmpscan.api.KmpCatalog")

    def test_the_manuals_examples(self) -> None:
        for language, run in (("sql", self.run_sql), ("python", self.run_python)):
            self.assertTrue(examples(language))
            for code, output in examples(language):
                with self.subTest(code):
                    self.assertEqual(run(code), output)

    def test_lists_are_read_and_bytes_are_refused(self) -> None:
        def names(**options: object) -> set[str]:
            hits = self.spark.read.load("data/logs", format="kmp", **options)
            return {Path(row.path).name for row in hits.collect()}

        self.assertEqual(names(pattern="203.0.113.77", exclude=["*.gz"]), {"access.log"})
        self.assertEqual(names(patterns=["203.0.113.77"], include=["*.gz"]), {"access.log.1.gz"})
        with self.assertRaisesRegex(Exception, r"hex=data\.hex\(\)"):
            names(pattern=b"x")

    def test_a_pattern_file_may_come_from_add_file(self) -> None:
        file = self.pattern_file("added")
        self.spark.sql(f"ADD FILE '{file}'").collect()
        self.assertEqual(self.count_matches_of(file.name), 4)

    def pattern_file(self, name: str) -> Path:
        """Writes a list where the driver does not find it by its last name alone."""
        file = Path("lists", f"{name}-{type(self).__name__}.txt").absolute()
        file.parent.mkdir(exist_ok=True)
        file.write_text("203.0.113.77\n")
        return file

    def count_matches_of(self, pattern_file: str) -> int:
        return self.spark.read.load("data/logs", format="kmp", patternFile=pattern_file).count()

    def run_sql(self, code: str) -> list[str]:
        printed = []
        for statement in statements(code):
            result = self.spark.sql(statement)
            if statement.startswith("SELECT"):
                printed += rows(result)
        return printed

    def run_python(self, code: str) -> list[str]:
        with contextlib.redirect_stdout(io.StringIO()) as shown:
            exec(code, {"spark": self.spark})
        header_and_rows = re.findall(r"^\|(.*)\|$", shown.getvalue(), re.MULTILINE)
        return [
            " | ".join(cell.strip().replace("NULL", "null") for cell in row.split("|"))
            for row in header_and_rows[1:]
        ]


class Driver(AnySession):
    @classmethod
    def setUpClass(cls) -> None:
        cls.spark = SparkSession.builder.getOrCreate()
        cls.is_spark_3 = cls.spark.version.startswith("3.")

    def test_each_row_of_an_iceberg_table_has_its_own_patterns(self) -> None:
        self.spark.sql(
            """CREATE TABLE ice.db.fruit USING iceberg AS SELECT /*+ COALESCE(1) */ * FROM VALUES
            ('red apple', array('red')), ('green pear', array('pear')), ('red plum', array('plum'))
            AS t(text, terms)"""
        )
        found = "SELECT array_join(kmp.matches(text, terms).pattern, ',') FROM ice.db.fruit"
        self.assertEqual(self.run_sql(found), ["red", "pear", "plum"])

    def test_contains_filters_the_tables_of_other_catalogs(self) -> None:
        self.spark.sql("CREATE TABLE ice.db.texts (a STRING, b STRING NOT NULL) USING iceberg")
        self.spark.sql("CREATE TABLE derby.APP.texts (a STRING, b STRING)")
        for table in ("ice.db.texts", "derby.APP.texts"):
            self.spark.sql(f"INSERT INTO {table} VALUES ('é x', 'é x'), ('y', 'y')")
            for condition in (
                "kmp.contains(a, 'x')",
                "kmp.contains(b, 'É', 'ignoreCase') AND NOT kmp.contains(b, 'y')",
                "kmp.count(a, 'x') > 0",
            ):
                with self.subTest(table=table, condition=condition):
                    query = f"SELECT a FROM {table} WHERE {condition}"
                    self.assertEqual(self.run_sql(query), ["é x"])

    def test_the_recipe_searches_a_table_of_any_format(self) -> None:
        recipe, output = examples("sql", MANUAL.partition("## Searching any table")[2])[0]
        session = self.spark.newSession()
        session.conf.set("spark.sql.catalog.kmp", "dev.kmpscan.api.KmpCatalog")
        _, patterns, query = statements(recipe)
        session.sql(patterns)
        pages = session.read.json("data/corpus/pages.jsonl")
        csv = {"header": True, "multiLine": True}

        for name in ["iceberg", "orc", "csv"] + (["avro", "delta"] if self.is_spark_3 else []):
            with self.subTest(name):
                if name == "iceberg":
                    pages.writeTo("ice.db.pages").create()
                    # The old data file stays in the table's directory, and must not be searched.
                    pages.writeTo("ice.db.pages").replace()
                    table = session.table("ice.db.pages")
                else:
                    path = str(Path("tables", name).absolute())
                    options = csv if name == "csv" else {}
                    pages.write.save(path, format=name, **options)
                    table = session.read.load(path, format=name, **options)
                table.createOrReplaceTempView("pages")
                self.assertEqual(rows(session.sql(query)), output)

    def test_the_manuals_hint_spares_the_large_table_a_shuffle(self) -> None:
        join = next(code for code, _ in examples("sql") if "BROADCAST" in code)
        session = self.spark.newSession()
        session.read.load("data/logs", format="kmp", pattern="x").createTempView("hits")
        plan = session.sql("EXPLAIN " + join).first()[0]
        self.assertRegex(plan, "BroadcastHashJoin .*BuildLeft")
        self.assertNotIn("hashpartitioning", plan)

    def test_a_literal_keeps_its_dollar_and_braces_only_with_the_manuals_setting(self) -> None:
        session = self.spark.newSession()
        query = "SELECT 'a${user}'"
        self.assertEqual(rows(session.sql(query)), ["a"])
        session.sql("SET spark.sql.variable.substitute=false")
        self.assertEqual(rows(session.sql(query)), ["a${user}"])

    def test_a_client_of_spark_connect(self) -> None:
        if self.is_spark_3:
            self.start_connect_server()
        command = [sys.executable, "-B", "-m", "unittest", "real_spark.Client"]
        # spark-submit has set MASTER, and a client refuses to start with one.
        environment = {name: value for name, value in os.environ.items() if name != "MASTER"}
        environment["PYTHONPATH"] = str(Path(__file__).parent)
        client = subprocess.run(
            command, env=environment, capture_output=True, text=True, timeout=200
        )
        self.assertEqual(client.returncode, 0, client.stderr)

    def start_connect_server(self) -> None:
        """Spark 4 has started its plugin. That of Spark 3.5 would listen on every interface."""
        gateway = self.spark.sparkContext._gateway
        arguments = gateway.new_array(gateway.jvm.String, 1)
        arguments[0] = str(PORT)
        serve = getattr(gateway.jvm, os.environ["CONNECT_SERVER"]).main
        threading.Thread(target=serve, args=[arguments], daemon=True).start()
        for _ in range(600):
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", PORT)):
                return
            time.sleep(0.1)
        self.fail("the Spark Connect server did not start")


class Client(AnySession):
    @classmethod
    def setUpClass(cls) -> None:
        cls.spark = SparkSession.builder.remote(f"sc://127.0.0.1:{PORT}").getOrCreate()

    def test_a_pattern_file_may_be_uploaded(self) -> None:
        file = self.pattern_file("uploaded")
        self.spark.addArtifact(str(file), file=True)
        self.assertEqual(self.count_matches_of(file.name), 4)


if __name__ == "__main__":
    with open("report.txt", "w", encoding="utf-8") as report:
        tests = unittest.defaultTestLoader.loadTestsFromTestCase(Driver)
        passed = unittest.TextTestRunner(report, verbosity=2).run(tests).wasSuccessful()
    # The threads of the Connect server would keep the JVM alive.
    Driver.spark.sparkContext._jvm.System.exit(0 if passed else 1)
