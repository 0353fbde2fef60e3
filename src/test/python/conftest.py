"""One session serves all the tests of a run, because starting a JVM is slow."""

import os
from collections.abc import Iterator

import pytest
from pyspark.sql import SparkSession

import sessions
from manual import PROJECT


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--connect", action="store_true", help="test a client of Spark Connect")


@pytest.fixture(scope="session", autouse=True)
def working_directory(tmp_path_factory: pytest.TempPathFactory) -> None:
    """Spark leaves files where it runs, and the manual's examples expect data/ there."""
    os.chdir(tmp_path_factory.mktemp("work"))
    os.symlink(PROJECT / "data", "data")


@pytest.fixture(scope="session")
def server_address() -> Iterator[str]:
    with sessions.connect_server() as address:
        yield address


@pytest.fixture(scope="session")
def spark(request: pytest.FixtureRequest) -> Iterator[SparkSession]:
    if request.config.getoption("--connect"):
        session = sessions.client(request.getfixturevalue("server_address"))
    else:
        session = sessions.driver()
    with session as started:
        yield started
