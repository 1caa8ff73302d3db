"""Lists the crate's public API, a line for each thing that a program can rely on.

    public_api.py RUSTDOC_JSON               prints the listing
    public_api.py RUSTDOC_JSON RELEASED...   fails if a line of a listing RELEASED is gone

Types go by their last name, so that a private module can move.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# Of the traits that the compiler implements by itself, only these are stable.
AUTOMATIC = {"Send", "Sync", "Unpin", "UnwindSafe", "RefUnwindSafe"}
UNSTABLE = {"StructuralPartialEq", "TrivialClone"}
# Keys that differ between builds, or that no caller can see.
NOISE = {"id", "is_synthetic", "is_c_variadic", "modifier"}


def spell(node: Any) -> str:
    """Any part of a signature, in one line."""
    match node:
        case {"path": str(path), **rest}:
            return path.rsplit("::", 1)[-1] + spell(rest.get("args"))
        case {"angle_bracketed": arguments}:
            inside = spell(arguments["args"] + arguments["constraints"])
            return f"<{inside}>" if inside else ""
        case {"borrowed_ref": reference}:
            lifetime = "'static " if reference["lifetime"] == "'static" else ""
            return f"&{lifetime}{'mut ' if reference['is_mutable'] else ''}{spell(reference['type'])}"
        case {"tuple": parts}:
            return f"({spell(parts)})"
        case {"slice": part}:
            return f"[{spell(part)}]"
        case {"impl_trait": bounds}:
            return f"impl {spell(bounds)}"
        case dict():
            return " ".join(filter(None, (spell(part) for key, part in sorted(node.items()) if key not in NOISE)))
        case list():
            return ", ".join(filter(None, map(spell, node)))
        case str():
            return node
    return ""


class Crate:
    def __init__(self, rustdoc: dict[str, Any]) -> None:
        self.index, self.root = rustdoc["index"], rustdoc["root"]

    def items(self, ids: list[int | None]) -> list[dict[str, Any]]:
        return [self.index[str(id)] for id in ids if str(id) in self.index]

    def lines(self, item: dict[str, Any], path: str) -> Iterator[str]:
        ((kind, inner),) = item["inner"].items()
        if kind == "module":
            for child in self.items(inner["items"]):
                used = child["inner"].get("use")
                for target in self.items([used["id"]]) if used else [child]:
                    yield from self.lines(target, f"{path}::{used['name'] if used else child['name']}")
        elif kind == "function":
            signature = inner["sig"]
            inputs = spell([argument[1] for argument in signature["inputs"]])
            bounds = [parameter for parameter in inner["generics"]["params"] if not parameter["name"].startswith(("impl ", "'"))]
            yield f"fn {path}({inputs}) -> {spell(signature['output']) or '()'} {spell(bounds + inner['generics']['where_predicates'])}"
            if inner["header"]["is_const"]:
                yield f"const fn {path}"
        elif kind in ("struct", "enum", "variant"):
            yield from self.composite(item, kind, path)
        else:
            yield f"{kind} {path}: {spell(inner if kind == 'struct_field' else inner.get('type'))}"

    def composite(self, item: dict[str, Any], kind: str, path: str) -> Iterator[str]:
        inner = item["inner"][kind]
        shape = inner.get("kind")
        body = next(iter(shape.values())) if isinstance(shape, dict) else inner
        ids = body if isinstance(body, list) else body.get("fields", body.get("variants", []))
        members = self.items(ids)
        yield f"{kind} {path}"
        for member in members:
            yield from self.lines(member, f"{path}::{member['name']}")
        # A program can build or match such a type whole, so even a new member would break it.
        has_hidden = len(members) < len(ids) or (isinstance(body, dict) and body.get("has_stripped_fields"))
        if not has_hidden and "non_exhaustive" not in json.dumps(item["attrs"]):
            yield f"closed {path}: {', '.join(member['name'] for member in members)}"
        for block in self.items(inner.get("impls", [])):
            yield from self.implementation(block["inner"]["impl"], path)

    def implementation(self, block: dict[str, Any], path: str) -> Iterator[str]:
        trait = spell(block["trait"])
        if not trait:
            for member in self.items(block["items"]):
                yield from self.lines(member, f"{path}::{member['name']}")
        elif not (block["blanket_impl"] or block["is_negative"] or trait in UNSTABLE) and (trait in AUTOMATIC or not block["is_synthetic"]):
            yield f"impl {trait} for {spell(block['for'])} at {path}"


def main(rustdoc: str, *released: str) -> int:
    crate = Crate(json.loads(Path(rustdoc).read_text(encoding="utf-8")))
    listing = {line.strip() for line in crate.lines(crate.index[str(crate.root)], "stockpile")}
    if not released:
        print("\n".join(sorted(listing)))
        return 0
    gone = sorted({line for path in released for line in Path(path).read_text(encoding="utf-8").splitlines()} - listing)
    for line in gone:
        print(f"The released API has lost: {line}", file=sys.stderr)
    return 1 if gone else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
