"""Finds every occurrence of fixed strings in files and columns, on Apache Spark 3.5 and 4.

`configure` or `attach` gives a session the jar that does the searching. `scan` then searches
files, and `kmpscan.functions` searches columns.
"""

from importlib.metadata import version

from kmpscan import functions
from kmpscan._options import MatchOptions, ScanOptions
from kmpscan._scan import scan
from kmpscan._session import JAR, attach, configure

__all__ = ["JAR", "MatchOptions", "ScanOptions", "attach", "configure", "functions", "scan"]
__version__ = version("kmpscan")
