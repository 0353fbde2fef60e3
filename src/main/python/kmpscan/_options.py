"""The keyword arguments of `scan` and of the functions.

Each option of ScanOptions.java has one line here, with its name in snake case and its kind of
value. PythonOptionsTest fails if the two lists differ.
"""

import difflib
import re
from collections.abc import Mapping
from typing import TypedDict, get_type_hints

from kmpscan._values import (
    File,
    Files,
    Flag,
    Integer,
    Names,
    Number,
    Size,
    Speller,
    Text,
    Texts,
    Time,
)


class MatchOptions(TypedDict, total=False):
    """The options that both the functions and `scan` take."""

    ignore_case: Flag
    word: Flag
    normalize: Flag
    loose: Flag
    wide: Flag


class ScanOptions(MatchOptions, total=False):
    """The options of `scan`. `kmpscan --help` describes each of them."""

    hex: Texts
    pattern_file: Files
    pattern_format: Text
    pattern_field: Texts
    label_field: Text
    no_pattern_header: Flag
    tidy_patterns: Flag
    indicators: Flag
    ngram: Integer
    cjk_words: Flag
    min_words: Integer
    min_coverage: Number
    encoding: Text
    raw: Flag
    records: Text
    record_path: Text
    field: Texts
    fields: Texts
    id_field: Text
    both_strands: Flag
    iupac: Flag
    mismatches: Integer
    circular: Flag
    archives: Flag
    include_member: Texts
    exclude_member: Texts
    files_from: File
    modified_after: Time
    modified_before: Time
    include: Texts
    exclude: Texts
    on_error: Text
    columns: Names
    snippet: Integer
    show_line: Flag
    whole: Flag
    count_by: Text
    fail_if: Text
    limit: Integer
    split_size: Size
    read_ahead: Size


def spell_options(given: Mapping[str, object], declared: type) -> dict[str, str]:
    """Checks keyword arguments, and returns those that are set, as the data source takes them."""
    kinds = get_type_hints(declared, include_extras=True)
    options = {}
    for name, value in given.items():
        if name not in kinds:
            raise _unknown(name, list(kinds))
        spelled = spell_argument(name, value, kinds[name].__metadata__[0])
        if spelled is not None:
            options[_camel_case(name)] = spelled
    return options


def spell_argument(name: str, value: object, spell: Speller) -> str | None:
    """Spells one value, and names the argument in any error."""
    try:
        return None if value is None else spell(value)
    except (TypeError, ValueError) as error:
        raise type(error)(f"{name}: {error}") from None


def _unknown(name: str, known: list[str]) -> TypeError:
    close = difflib.get_close_matches(name, [*known, "patterns"], n=1)
    advice = f"did you mean {close[0]!r}?" if close else f"choose from {', '.join(known)}"
    return TypeError(f"there is no option {name!r}: {advice}")


def _camel_case(name: str) -> str:
    return re.sub("_(.)", lambda match: match[1].upper(), name)
