"""Starts the sessions that the tests share."""

import contextlib
import os
import socket
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

import pyspark
from pyspark.sql import SparkSession

import kmpscan
from manual import PROJECT

IS_SPARK_3 = pyspark.__version__.startswith("3.")

# The profile "tools" of pom.xml fetches these: table formats, and the Connect server of Spark 3.5.
EXTRA_JARS = sorted((PROJECT / f"target/tools/spark-{pyspark.__version__[:3]}").glob("*.jar"))

SETTINGS = {
    "spark.master": "local[2]",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.driver.host": "127.0.0.1",
    "spark.sql.shuffle.partitions": "1",
}
_JDBC = "org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog"
_CATALOGS = {
    "spark.sql.catalog.ice": "org.apache.iceberg.spark.SparkCatalog",
    "spark.sql.catalog.ice.type": "hadoop",
    "spark.sql.catalog.derby": _JDBC,
    "spark.sql.catalog.derby.url": "jdbc:derby:memory:db;create=true",
}
_DELTA = {
    "spark.sql.extensions": "io.delta.sql.DeltaSparkSessionExtension",
    "spark.sql.catalog.spark_catalog": "org.apache.spark.sql.delta.catalog.DeltaCatalog",
    "spark.databricks.delta.snapshotPartitions": "1",
}


@contextlib.contextmanager
def driver() -> Iterator[SparkSession]:
    """The tests of tables pass only if configure() keeps the jars and settings given here."""
    builder = SparkSession.builder.config(map=SETTINGS | _CATALOGS | (_DELTA if IS_SPARK_3 else {}))
    builder.config("spark.sql.catalog.ice.warehouse", str(Path("iceberg").absolute()))
    builder.config("spark.jars", ",".join(map(str, EXTRA_JARS)))
    with kmpscan.configure(builder).getOrCreate() as spark:
        yield spark


@contextlib.contextmanager
def connect_server() -> Iterator[str]:
    """Gives the address of a server that has no kmpscan, so that its clients must upload it."""
    with socket.create_server(("127.0.0.1", 0)) as unused:
        port = unused.getsockname()[1]
    settings = SETTINGS | {
        "spark.connect.grpc.binding.address": "127.0.0.1",
        "spark.connect.grpc.binding.port": str(port),
    }
    command = ["spark-submit", *(f"--conf={name}={value}" for name, value in settings.items())]
    if IS_SPARK_3:
        # Its own main class would listen on every interface.
        command += ["--jars", ",".join(map(str, EXTRA_JARS))]
        command += [
            "--class",
            "dev.kmpscan.testing.ConnectServer",
            os.environ["TEST_JAR"],
            str(port),
        ]
    else:
        main = "org.apache.spark.sql.connect.service.SparkConnectServer"
        command += ["--class", main, "spark-internal"]
    log = Path("server.log")
    with log.open("w") as out, subprocess.Popen(command, stdout=out, stderr=out) as server:
        try:
            deadline = time.monotonic() + 120
            while not _listens(port):
                assert server.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.1)
            yield f"sc://127.0.0.1:{port}"
        finally:
            server.terminate()


@contextlib.contextmanager
def client(address: str) -> Iterator[SparkSession]:
    """The variable lets the manual's examples, which name no server, find this session."""
    os.environ["SPARK_REMOTE"] = address
    spark = kmpscan.attach(SparkSession.builder.getOrCreate())
    yield spark
    spark.stop()


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
