"""Writes tables with pyarrow for --clean-to, and compares the cleaned ones with them."""

import datetime
import sys
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

PAGE_VERSIONS = ("1.0", "2.0")


def write(root: Path) -> None:
    rows = range(5000)
    table = pa.table(
        {
            "text": pa.array(
                [f"{i} needle" if i % 1500 == 7 else str(i) for i in rows], "large_utf8"
            ),
            "nothing": pa.nulls(len(rows)),
            "kind": pa.array([str(i % 3) for i in rows]).dictionary_encode(),
            "time": pa.array(rows, pa.timestamp("ns", tz="Europe/Oslo")),
            "day": [datetime.date.fromordinal(700_000 + i) for i in rows],
            "unsigned": pa.array([2**64 - 1 - i for i in rows], pa.uint64()),
            "messages": [[{"said": [str(i), None], "ok": i % 2 == 0}] * (i % 3) for i in rows],
        },
        metadata={"source": "a test"},
    )
    (root / "in").mkdir()
    for version in PAGE_VERSIONS:
        pq.write_table(
            table,
            root / "in" / version,
            row_group_size=1000,
            data_page_version=version,
            compression={"text": "zstd", "kind": "lz4", "time": "gzip"},
        )


def compare(root: Path) -> None:
    for version in PAGE_VERSIONS:
        original = pq.read_table(root / "in" / version)
        cleaned = pq.read_table(root / "clean" / version, page_checksum_verification=True)
        kept = original.filter(pc.invert(pc.match_substring(original["text"], "needle")))
        assert len(kept) < len(original)
        assert cleaned.schema.equals(original.schema, check_metadata=True)
        assert cleaned.cast(plain(kept.schema)).equals(kept.cast(plain(kept.schema)))
        print(version, "is equal")


def plain(schema: pa.Schema) -> pa.Schema:
    """Equal values may have dictionaries in different orders."""
    return schema.set(schema.get_field_index("kind"), pa.field("kind", pa.string()))


if __name__ == "__main__":
    {"write": write, "compare": compare}[sys.argv[1]](Path(sys.argv[2]))
