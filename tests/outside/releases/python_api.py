"""What a Python program can rely on.

    python_api.py list       prints a line for each public name, argument and field
    python_api.py evaluate   reads a JSON list of expressions, in which `s` is the package, and prints their values
"""

import inspect
import json
import sys
import typing
from fractions import Fraction

import stockpile


def arguments(path, function):
    """A new optional argument adds lines, and any other change takes one away."""
    given = inspect.signature(function).parameters.values()
    required = [one.name for one in given if one.default is one.empty and one.kind not in (one.VAR_KEYWORD, one.VAR_POSITIONAL)]
    yield f"{path} requires ({', '.join(required)})"
    for place, one in enumerate(given):
        position = f" at {place}" if one.kind is one.POSITIONAL_OR_KEYWORD else ""
        default = "" if one.default is one.empty else f" = {one.default!r}"
        yield f"{path} takes {'**' if one.kind is one.VAR_KEYWORD else one.name}{position}{default}"


def is_ours(thing):
    return (getattr(thing, "__module__", None) or "").startswith("stockpile")


def listing(path, thing):
    yield path
    if inspect.isfunction(thing):
        yield from arguments(path, thing)
    elif inspect.isclass(thing):
        yield from (f"{path} is a {base.__name__}" for base in thing.__mro__[1:-1] if not base.__name__.startswith("_"))
        yield from (f"{path}.{name}" for name in typing.get_type_hints(thing) if not name.startswith("_"))
        for name, member in inspect.getmembers(thing):
            if (isinstance(member, property) or is_ours(member)) and (name == "__init__" or not name.startswith("_")):
                yield from listing(f"{path}.{name}", member)
    elif inspect.ismodule(thing):
        own = [name for name, member in vars(thing).items() if getattr(member, "__module__", None) == thing.__name__]
        for name in getattr(thing, "__all__", [name for name in own if not name.startswith("_")]):
            yield from listing(f"{path}.{name}", getattr(thing, name))


def described(value):
    """A value as JSON that keeps its Python type. A result is read field by field, as a program would."""
    if isinstance(value, Fraction):
        return f"Fraction({value})"
    if isinstance(value, stockpile.Game | stockpile.Strategy):
        return value.to_dict()
    if isinstance(value, list | tuple):
        return [described(item) for item in value]
    if is_ours(type(value)):
        fields = {name: getattr(value, name) for name in typing.get_type_hints(type(value)) if not name.startswith("_")}
        return {name: described(field) for name, field in fields.items() if field is not None}
    return value


def evaluate(code):
    try:
        return described(eval(code, {"s": stockpile}))
    except ValueError:
        return "ValueError"


if sys.argv[1] == "list":
    print("\n".join(sorted(set(listing("stockpile", stockpile)))))
else:
    print(json.dumps([evaluate(code) for code in json.load(sys.stdin)]))
