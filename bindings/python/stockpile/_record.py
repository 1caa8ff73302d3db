"""Results as objects whose attributes follow the library's JSON."""

import copy
import functools
import types
import typing
from fractions import Fraction
from json import dumps
from typing import TYPE_CHECKING, Any


@functools.cache
def _hints(kind: type) -> dict[str, Any]:
    return {name: hint for name, hint in typing.get_type_hints(kind).items() if not name.startswith("_")}


def _fields(record: object) -> dict[str, Any]:
    kind: type = type(record)
    return _hints(kind)


def _decode(hint: Any, value: Any) -> Any:
    if value is None:
        return None
    origin, parts = typing.get_origin(hint), typing.get_args(hint)
    if origin in (types.UnionType, typing.Union):
        return _decode(parts[0], value)
    if origin is list:
        return [_decode(parts[0], item) for item in value]
    if origin is tuple:
        return tuple(_decode(part, item) for part, item in zip(parts, value, strict=True))
    return hint(value) if hint is Fraction or (origin is None and issubclass(hint, Record)) else value


class Record:
    """Each annotation of a subclass is a key of the JSON. A key that is absent reads as None.

    `from` is a keyword, so that key is spelled `from_`.
    """

    _json: dict[str, Any]

    def __init__(self, json: dict[str, Any]) -> None:
        self._json = json

    def to_dict(self) -> dict[str, Any]:
        """The JSON that the command prints, in which exact numbers are strings."""
        return copy.deepcopy(self._json)

    if not TYPE_CHECKING:  # A type checker must not take every name for a field.

        def __getattr__(self, name):
            hint = _fields(self).get(name)
            if hint is None:
                raise AttributeError(f"{type(self).__name__} has no field {name!r}")
            self.__dict__[name] = value = _decode(hint, self._json.get(name.rstrip("_")))
            return value

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *_fields(self)})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._json == other._json

    def __hash__(self) -> int:
        return hash(dumps(self._json, sort_keys=True))

    def __repr__(self) -> str:
        names = [name for name in _fields(self) if self._json.get(name.rstrip("_")) is not None]
        shown = [f"{name}={getattr(self, name)!r}" for name in names[:5]]
        return f"{type(self).__name__}({', '.join(shown + ['...'] * (len(names) > 5))})"
