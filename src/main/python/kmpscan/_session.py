"""Brings the jar and the catalog of functions to a Spark session."""

import atexit
import os
import re
import shutil
import tempfile
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from urllib.parse import quote

import pyspark
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

JAR = Path(__file__).absolute().parent / "home" / "target" / "kmpscan.jar"
"""The packaged jar, for `--jars` or a cluster's own list of libraries."""

CATALOG = "kmp"
_CATALOG_SETTING = f"spark.sql.catalog.{CATALOG}"
_CATALOG_CLASS = "dev.kmpscan.api.KmpCatalog"


def configure(builder: SparkSession.Builder) -> SparkSession.Builder:
    """Makes the builder's sessions ready for kmpscan, and returns the same builder.

    The builder keeps its jars and settings, whether they are given before or after this call.
    """
    # Only when the session is made is it known whether Spark still has to start, and with which
    # jars. A builder has no hook for that moment, so its methods are wrapped.
    for method in ("getOrCreate", "create"):
        setattr(builder, method, partial(_build, builder, getattr(builder, method)))
    return builder


def attach(spark: SparkSession) -> SparkSession:
    """Makes a running session ready for kmpscan, and returns it. Calling it again is harmless.

    A client of Spark Connect uploads the jar, unless the server has kmpscan already.
    """
    catalog = spark.conf.get(_CATALOG_SETTING, None)
    if catalog not in (None, _CATALOG_CLASS):
        raise ValueError(f"kmpscan needs {_CATALOG_SETTING}, which is already set to {catalog}")
    spark.conf.set(_CATALOG_SETTING, _CATALOG_CLASS)
    if _is_of_connect(spark):
        if not _can_load_catalog(spark):
            spark.addArtifact(str(JAR))
    elif JAR.name not in (spark.conf.get("spark.jars", None) or ""):
        spark.sql(f"ADD JAR '{_jar_at_a_plain_path()}'")
    return spark


def _build(builder: SparkSession.Builder, build: Callable[[], SparkSession]) -> SparkSession:
    # A jar that Spark starts with is better than one added later: the functions are faster, and
    # each JVM holds one copy less of a scan's patterns.
    if _starts_a_jvm(builder) and not _jars_are_set_elsewhere():
        jars = builder._options.get("spark.jars") or ""
        if JAR.name not in jars:
            builder.config("spark.jars", f"{jars},{JAR.as_uri()}".lstrip(","))
    return attach(build())


def _starts_a_jvm(builder: SparkSession.Builder) -> bool:
    """Whether the builder is about to start a JVM, which under spark-submit is running already."""
    mode = builder._options.get("spark.api.mode", os.environ.get("SPARK_API_MODE", ""))
    connects = (
        _is_of_connect(builder)
        or "spark.remote" in builder._options
        or mode.lower() == "connect"
        or any(name in os.environ for name in ("SPARK_REMOTE", "SPARK_CONNECT_MODE_ENABLED"))
    )
    # The distribution pyspark-client has no SparkContext, and can only connect.
    if connects or not hasattr(pyspark, "SparkContext"):
        return False
    return "PYSPARK_GATEWAY_PORT" not in os.environ and pyspark.SparkContext._gateway is None


def _jars_are_set_elsewhere() -> bool:
    """Whether Spark may be given a list of jars that one on the builder would replace."""
    if re.search(r"jars|--properties-file", os.environ.get("PYSPARK_SUBMIT_ARGS", "")):
        return True
    home = os.environ.get("SPARK_HOME") or pyspark.__path__[0]
    defaults = Path(os.environ.get("SPARK_CONF_DIR") or Path(home, "conf"), "spark-defaults.conf")
    return defaults.is_file() and bool(
        re.search(rb"(?m)^\s*spark\.jars[\s=:]", defaults.read_bytes())
    )


@cache
def _jar_at_a_plain_path() -> Path:
    """ADD JAR escapes a space in a path twice, and the driver then finds no classes in the jar."""
    if quote(str(JAR)) == str(JAR):
        return JAR
    directory = tempfile.mkdtemp(prefix="kmpscan-")
    atexit.register(shutil.rmtree, directory, ignore_errors=True)
    return Path(shutil.copy(JAR, directory))


def _is_of_connect(value: object) -> bool:
    # The classes of Spark Connect cannot be imported without its optional dependencies.
    return any(cls.__module__.startswith("pyspark.sql.connect.") for cls in type(value).__mro__)


def _can_load_catalog(spark: SparkSession) -> bool:
    try:
        spark.sql(f"SHOW FUNCTIONS IN {CATALOG} LIKE 'contains'")
    except PySparkException:
        return False
    return True
