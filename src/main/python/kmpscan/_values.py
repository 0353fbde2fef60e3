"""The kinds of value that options take.

Each kind is a type for the type checker, annotated with the function that checks a value at run
time and spells it for the data source. None means that the option is not given.
"""

import json
import numbers
import os
from collections.abc import Callable, Sequence, Set
from datetime import date, datetime
from typing import Annotated, TypeAlias

PathName: TypeAlias = str | os.PathLike[str]
Speller: TypeAlias = Callable[[object], str | None]


def elements(value: object) -> list[object]:
    """Returns the elements of a list, a tuple or a set. Any other value is its own one element.

    Other iterables are not unpacked, since a string would give its characters, and a pandas
    DataFrame the names of its columns.
    """
    is_text = isinstance(value, str | bytes | bytearray | memoryview)
    return list(value) if isinstance(value, Sequence | Set) and not is_text else [value]


def wrong_type(expected: str, value: object) -> TypeError:
    return TypeError(f"expected {expected}, not {type(value).__name__}")


def text(value: object) -> str:
    if not isinstance(value, str):
        raise wrong_type("a string", value)
    try:
        value.encode()
    except UnicodeEncodeError:
        # The JVM would turn the surrogate into a question mark.
        raise ValueError(f"{value!r} is not valid Unicode, since it has a surrogate") from None
    return value


def _flag(value: object) -> str | None:
    if not isinstance(value, bool):
        raise wrong_type("True or False", value)
    return "true" if value else None


def _integer(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise wrong_type("an integer", value)
    return str(int(value))


def _number(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise wrong_type("a number", value)
    return str(float(value))


def _size(value: object) -> str:
    return text(value) if isinstance(value, str) else _integer(value)


def _time(value: object) -> str:
    if isinstance(value, datetime):
        # To Python a datetime without a zone is local time, but the source would take it for UTC.
        return value.astimezone().isoformat()
    return value.isoformat() if isinstance(value, date) else text(value)


def _path(value: object) -> str:
    return text(os.fspath(value) if isinstance(value, os.PathLike) else value)


def _names(value: object) -> str:
    return ",".join(map(text, elements(value)))


def _several(spell: Speller) -> Speller:
    """One value is sent as a JSON array too, so that the source never has to guess its form."""

    def as_json(value: object) -> str | None:
        spelled = [spell(element) for element in elements(value)]
        return json.dumps(spelled) if spelled else None

    return as_json


texts = _several(text)
paths = _several(_path)

Flag: TypeAlias = Annotated[bool | None, _flag]
Integer: TypeAlias = Annotated[int | None, _integer]
Number: TypeAlias = Annotated[float | None, _number]
Size: TypeAlias = Annotated[int | str | None, _size]
Time: TypeAlias = Annotated[str | date | None, _time]
Text: TypeAlias = Annotated[str | None, text]
Texts: TypeAlias = Annotated[str | Sequence[str] | Set[str] | None, texts]
Names: TypeAlias = Annotated[str | Sequence[str] | None, _names]
File: TypeAlias = Annotated[PathName | None, _path]
Files: TypeAlias = Annotated[PathName | Sequence[PathName] | None, paths]
