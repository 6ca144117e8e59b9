"""Calls a student's function, and prints what it returns."""

import bisect
import collections
import functools
import itertools
import json
import math
import sys
import types
import typing


def show(value: object, is_inner: bool = False) -> str:
    if value is None:
        return "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return f'"{value}"' if is_inner else value
    if isinstance(value, typing.Iterable):
        return "[" + ", ".join(show(member, True) for member in value) + "]"
    return str(value)


def main() -> None:
    file, name, parts, marker, arguments = json.load(sys.stdin)
    path = sys.path[0] + "/" + file
    module = sys.modules["solution"] = types.ModuleType("solution")
    # Online judges offer these names without an import.
    names = vars(module)
    names.update({word: getattr(typing, word) for word in ("List", "Optional", "Tuple")})
    names.update({known.__name__: known for known in (bisect, collections, functools, itertools, math)})
    names.update(inf=math.inf, cache=functools.cache, lru_cache=functools.lru_cache)
    names.update(defaultdict=collections.defaultdict, bisect_left=bisect.bisect_left)
    with open(path, encoding="utf-8") as source:
        exec(compile(source.read(), path, "exec"), names)  # noqa: S102
    if hasattr(names.get("Solution"), name):
        function = getattr(names["Solution"](), name)
    elif callable(names.get(name)):
        function = names[name]
    else:
        sys.exit(f"There is no function `{name}`.")
    result = function(*arguments)
    getattr(sys, "set_int_max_str_digits", lambda _: None)(0)
    answers = result if parts > 1 and isinstance(result, (tuple, list)) else [result]
    print("", marker, *map(show, answers), sep="\n")


main()
