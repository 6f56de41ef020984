"""Reads the public headers. They keep to a small part of C, so a few patterns cover them."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Type:
    """`pointers` has an entry for each star from the base outwards: whether it points to const."""

    base: str
    pointers: tuple[bool, ...]

    @staticmethod
    def parse(text: str) -> "Type":
        *pointees, _ = parts = text.split("*")
        return Type(parts[0].replace("const", "").strip(), tuple("const" in part for part in pointees))


@dataclass(frozen=True)
class Parameter:
    name: str
    type: Type


@dataclass(frozen=True)
class Function:
    name: str
    result: Type
    parameters: tuple[Parameter, ...]


@dataclass(frozen=True)
class Api:
    constants: dict[str, int]
    handles: list[str]
    callbacks: list[Function]
    functions: list[Function]


def headers() -> list[Path]:
    folder = ROOT / "include" / "sampling"
    return [folder / name for name in re.findall(r'#include "(.*)"', (folder / "sampling.h").read_text())]


def _function(result: str, name: str, parameters: str) -> Function:
    declared = re.findall(r"([^,]*[ *])(\w+)\s*(?:,|$)", parameters)
    return Function(name, Type.parse(result), tuple(Parameter(each, Type.parse(text)) for text, each in declared))


def read() -> Api:
    source = re.sub(r"/\*.*?\*/", "", "".join(path.read_text() for path in headers()), flags=re.S)
    constants = {name: int(value) for name, value in re.findall(r"#define (SAMPLING_\w+) (\d+)", source)}
    code = " ".join(re.sub(r"^#.*", "", source, flags=re.M).split())
    functions = [_function(*found) for found in re.findall(r"SAMPLING_API ([\w *]*[ *])(\w+)\(([^)]*)\);", code)]
    if len(functions) != code.count("SAMPLING_API"):
        raise ValueError("A declaration in the headers has a form that this reader does not know.")
    return Api(
        constants,
        re.findall(r"typedef struct (\w+) \1;", code),
        [_function(*found) for found in re.findall(r"typedef (\w+) \(\*(\w+)\)\(([^)]*)\);", code)],
        functions,
    )
