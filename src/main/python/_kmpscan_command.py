"""The command kmpscan, which runs the packaged launcher on PySpark's jars.

This module lies outside the package, so that the command does not wait for PySpark's imports.
"""

import os
import signal
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import NoReturn

_LAUNCHER = Path(__file__).parent / "kmpscan" / "home" / "bin" / "kmpscan"


def main() -> NoReturn:
    """Replaces this process with the launcher, so that signals and exit codes need no relaying."""
    if not os.environ.get("SPARK_HOME"):
        os.environ["KMPSCAN_SPARK_JARS"] = str(_jars_of_pyspark())
    # Python ignores this signal, and the launcher would inherit that.
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        os.execvp("bash", ["bash", str(_LAUNCHER), *sys.argv[1:]])
    except FileNotFoundError:
        sys.exit("kmpscan: the command needs bash, which is not on the PATH")


def _jars_of_pyspark() -> Path:
    pyspark = find_spec("pyspark")
    if pyspark and pyspark.origin:
        jars = Path(pyspark.origin).parent / "jars"
        if jars.is_dir():
            return jars
    sys.exit("kmpscan: the command needs Spark's jars: install pyspark, or set SPARK_HOME")
