"""The installed distribution, and its command kmpscan."""

import os
import shlex
import subprocess
import sys
from collections.abc import Callable
from importlib import metadata
from pathlib import Path
from xml.etree import ElementTree

import pytest

import awkward
import kmpscan
from manual import PROJECT, examples

Command = Callable[..., subprocess.CompletedProcess[str]]


@pytest.fixture(scope="module")
def command(tmp_path_factory: pytest.TempPathFactory) -> Command:
    """Runs the command without SPARK_HOME, and without a locale, as cron would."""
    home = tmp_path_factory.mktemp("home")
    environment = {name: os.environ[name] for name in ("PATH", "JAVA_HOME")} | {"HOME": str(home)}

    def run(*arguments: str | Path, **variables: str) -> subprocess.CompletedProcess[str]:
        words = [Path(sys.executable).with_name("kmpscan"), *arguments]
        return subprocess.run(
            words, env=environment | variables, capture_output=True, text=True, timeout=200
        )

    assert run("--version").stderr == "kmpscan: preparing for quick starts\n"
    [archive] = home.glob(".cache/kmpscan/launcher/*.jsa")
    assert archive.stat().st_size > 0
    return run


def test_the_wheel_is_complete_and_needs_no_other_distribution() -> None:
    assert kmpscan.JAR.is_relative_to(sys.prefix)
    assert {"py.typed", "THIRD-PARTY-NOTICES.txt"} <= {f.name for f in metadata.files("kmpscan")}
    assert all("extra ==" in requirement for requirement in metadata.requires("kmpscan"))


def test_the_package_and_its_jar_have_the_version_of_the_pom(command: Command) -> None:
    version = ElementTree.parse(PROJECT / "pom.xml").findtext("{*}version")
    assert kmpscan.__version__ == version
    assert command("--version").stdout.split()[:2] == ["kmpscan", version]


def test_the_manuals_example_prints_its_results_and_no_logs(command: Command) -> None:
    code, output = examples("python.md", "sh", below="## The command")[0]
    ended = command(*shlex.split(code)[1:])
    assert (ended.returncode, ended.stdout.splitlines()) == (0, output)
    assert all(line.startswith("kmpscan: ") for line in ended.stderr.splitlines()), ended.stderr


def test_every_argument_arrives_whole(command: Command, tmp_path: Path) -> None:
    patterns = [pattern for pattern in awkward.TEXTS if "\0" not in pattern]
    file = tmp_path / "log\r"
    file.write_bytes("|".join(patterns).encode())
    flags = [word for pattern in patterns for word in ("-e", pattern)]
    ended = command("--master", "local[1]", "--columns=length", "--fail-if=found", *flags, file)
    assert ended.stdout.split() == [str(len(pattern.encode())) for pattern in patterns]
    assert ended.returncode == 3


def test_a_wrong_call_ends_with_2(command: Command) -> None:
    assert command("--no-such-flag").returncode == 2


def test_the_jvm_gets_its_heap_and_the_flags_for_speed(command: Command) -> None:
    ended = command("--help", KMPSCAN_MEMORY="1g", KMPSCAN_JAVA_OPTS="-XX:+PrintCommandLineFlags")
    assert "--ignore-case" in ended.stdout
    for flag in (f"MaxHeapSize={2**30}", "jit.json", "SharedArchiveFile"):
        assert flag in ended.stdout + ended.stderr


def test_it_runs_where_it_cannot_keep_a_cache(command: Command) -> None:
    ended = command("--version", XDG_CACHE_HOME=os.devnull)
    assert (ended.returncode, ended.stderr) == (0, "")


def test_spark_home_comes_before_pysparks_jars(command: Command, tmp_path: Path) -> None:
    ended = command("--version", SPARK_HOME=str(tmp_path))
    assert ended.returncode == 1
    assert f"there is no {tmp_path}/bin/spark-submit" in ended.stderr
