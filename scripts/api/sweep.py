#!/usr/bin/env python3
"""Writes a call of each function for the tests in tests/api, guessing each argument from its type and name.

Usage: sweep.py FOLDER. CMake runs it. tests/api/given.hpp corrects the guesses that are wrong.
"""

import re
import sys
from pathlib import Path

from headers import ROOT, Api, Function, Parameter, read

NOTICE = "// Generated from the C headers by scripts/api/sweep.py.\n#pragma once\n"

# C++ expressions, in the terms of tests/api/world.hpp and guesses.hpp. A key is "type name", or a type alone.
GUESSES = {
    "size_t": "1",
    "size_t n": "kRows",
    "size_t rows": "kRows",
    "size_t population": "kRows",
    "size_t count": "9",
    "size_t dim": "2",
    "size_t chain": "0",
    "size_t index": "0",
    "size_t capacity": "kAnyNumber",
    "uint64_t": "30",
    "uint64_t seed": "kAnyNumber",
    "uint64_t stream": "kAnyNumber",
    "int64_t": "9",
    "double": "2",
    "double low": "0",
    "double high": "1",
    "const char*": "kUnknownName",
    "const char* path": '"file"',
    "const char* prefix": '"file"',
    "const char* const*": "kNames",
    "const double*": "world.reals()",
    "double*": "world.reals()",
    "const int64_t*": "world.integers()",
    "const int64_t* clusters": "world.integers({1, 2, 3, 4})",
    "const int64_t* coordinates": "world.integers({0, 1})",
    "const int64_t* nodes": "world.integers({8, 9, 10, 11})",
    "const int64_t* sizes": "world.integers({9, 7})",
    "const int64_t* to": "world.integers({1, 2, 3, 4})",
    "void* user": "nullptr",
    "sampling_error**": "&world.failure",
    "sampling_exchange_fn": "World::alone",
    "sampling_integrand_fn": "positive",
    "sampling_statistic_fn": "first_row",
}

# The members of World that are not named after their handle.
MAKERS = {"bytes": "checkpoint", "distribution": "normal", "options": "bag", "subnetwork": "nodes"}


def may_be_nan(function: Function, parameter: Parameter) -> bool:
    """Whether the comment says so, as in "`y` may hold NaN" or "`low` and `high` may be NaN"."""
    allowed = re.findall(r"((?:`\w+`(?:, | and )?)+) may (?:be|hold) NaN", function.comment)
    return f"`{parameter.name}`" in "".join(allowed)


class Guesser:
    def __init__(self, api: Api) -> None:
        self.api = api
        self.names = {function.name for function in api.functions}
        world = (ROOT / "tests/api/world.hpp").read_text()
        self.makers = {name: name for name in re.findall(r"sampling_(\w+)\* \1\(", world)} | MAKERS

    def handle(self, handle: str) -> str:
        """From World, or else from the first function that makes such a handle without taking one."""
        if maker := self.makers.get(handle.removeprefix("sampling_")):
            return f"world.{maker}()"
        for function in self.api.functions:
            if [str(each.type) for each in function.parameters if each.type.base == handle] == [f"{handle}**"]:
                return f'made_by<{handle}>("{function.name}", world)'
        return f"static_cast<{handle}*>(nullptr)"

    def stored(self, function: Function) -> str:
        """The bytes for a function that reads an object back."""
        handle = next((each.type.base for each in function.parameters if each.type.base in self.api.handles), "")
        if f"{handle}_serialize" not in self.names:
            return self.handle("sampling_bytes")
        return f"world.make<sampling_bytes>({handle}_serialize, {self.handle(handle)})"

    def argument(self, function: Function, parameter: Parameter) -> str:
        kind, base = str(parameter.type), parameter.type.base
        declaration = f"{kind} {parameter.name}"
        declared = {f"{each.type} {each.name}" for each in function.parameters}
        if function.name.endswith("_free"):
            return "nullptr"
        if function.name.endswith("_load") and parameter.name == "path":
            return f"World::file_of({self.stored(function)})"
        if "const uint8_t* bytes" in declared and parameter.name in ("size", "bytes"):
            return f"sampling_bytes_{'size' if parameter.name == 'size' else 'data'}({self.stored(function)})"
        if "const int64_t* coordinates" in declared and parameter.name == "n":
            return "1"
        if guess := GUESSES.get(declaration, GUESSES.get(kind)):
            return guess
        if base in self.api.handles:
            if len(parameter.type.pointers) == 1:
                return self.handle(base)
            return f"world.several({self.handle(base)})" if parameter.type.pointers[1] else "world.out()"
        if any(each.name == base and each.result.base == "int" for each in self.api.callbacks):
            return "half"
        return f"reinterpret_cast<{kind}>(world.integers())" if parameter.type.pointers else "{}"


def _arguments(function: Function, guesser: Guesser) -> str:
    """A struct with a member for each parameter, so that a designated initialiser can replace any guess."""
    parameters = function.parameters
    listed = ", ".join(
        f'Argument::of("{p.name}", {p.name}, {str(may_be_nan(function, p)).lower()})' for p in parameters
    )
    call = f"{function.name}({', '.join(f'all[{i}].as<{p.type}>()' for i, p in enumerate(parameters))})"
    can_fail = any(str(p.type) == "sampling_error**" for p in parameters)
    return "\n".join(
        [
            f"struct {function.name}_arguments {{",
            "  World& world;",
            *(f"  {p.type} {p.name} = {guesser.argument(function, p)};" for p in parameters),
            "  static std::optional<sampling_status> invoke([[maybe_unused]] const Argument* all) {",
            f"    return {call};" if can_fail else f"    {call};\n    return std::nullopt;",
            "  }",
            f"  Call to_call() const {{ return {{{{{listed}}}, invoke}}; }}",
            "};",
        ]
    )


def calls(api: Api) -> str:
    guesser = Guesser(api)
    lines = [
        NOTICE,
        '#include "api/guesses.hpp"\n',
        *(_arguments(each, guesser) for each in api.functions),
        "inline constexpr Entry kGuessed[] = {",
        *(
            f'  {{"{each.name}", [](World& world) {{ return {each.name}_arguments{{world}}.to_call(); }}}},'
            for each in api.functions
        ),
        "};",
    ]
    return "\n".join(lines) + "\n"


def releases(api: Api) -> str:
    handles = [each.name.removesuffix("_free") for each in api.functions if each.name.endswith("_free")]
    overloads = [f"inline void release({name}* handle) {{ {name}_free(handle); }}" for name in handles]
    return "\n".join([NOTICE, "#include <sampling/sampling.h>\n", *overloads]) + "\n"


def main() -> None:
    api = read()
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in {"guessed.hpp": calls(api), "release.hpp": releases(api)}.items():
        # A file that is left alone causes no rebuild.
        if not (folder / name).exists() or (folder / name).read_text() != text:
            (folder / name).write_text(text)


if __name__ == "__main__":
    main()
