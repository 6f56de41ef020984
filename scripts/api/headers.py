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

    def __str__(self) -> str:
        stars = "".join(" const*" if to_const else "*" for to_const in self.pointers[1:])
        return f"{'const ' * self.pointers[0]}{self.base}*{stars}" if self.pointers else self.base


@dataclass(frozen=True)
class Parameter:
    name: str
    type: Type


@dataclass(frozen=True)
class Function:
    name: str
    result: Type
    parameters: tuple[Parameter, ...]
    comment: str = ""


@dataclass(frozen=True)
class Api:
    constants: dict[str, int]
    handles: list[str]
    callbacks: list[Function]
    functions: list[Function]


def headers() -> list[Path]:
    folder = ROOT / "include" / "sampling"
    return [folder / name for name in re.findall(r'#include "(.*)"', (folder / "sampling.h").read_text())]


def _comments(text: str) -> dict[str, str]:
    """Each function's comment, as one line. A comment serves the declarations below it, up to a blank line."""
    return {
        name: " ".join(comment.replace("\n *", " ").split())
        for comment, declarations in re.findall(r"^/\*((?s:.*?))\*/\n((?:(?!/\*).+\n)*)", text, flags=re.M)
        for name in re.findall(r"(\w+)\(", declarations)
    }


def _function(result: str, name: str, parameters: str, comments: dict[str, str]) -> Function:
    declared = re.findall(r"([^,]*[ *])(\w+)\s*(?:,|$)", parameters)
    typed = tuple(Parameter(each, Type.parse(text)) for text, each in declared)
    return Function(name, Type.parse(result), typed, comments.get(name, ""))


def read() -> Api:
    text = "".join(path.read_text() for path in headers())
    comments = _comments(text)
    source = re.sub(r"/\*.*?\*/", "", text, flags=re.S)
    constants = {name: int(value) for name, value in re.findall(r"#define (SAMPLING_\w+) (\d+)", source)}
    code = " ".join(re.sub(r"^#.*", "", source, flags=re.M).split())

    def declared(pattern: str) -> list[Function]:
        return [_function(result, name, rest, comments) for result, name, rest in re.findall(pattern, code)]

    functions = declared(r"SAMPLING_API ([\w *]*[ *])(\w+)\(([^)]*)\);")
    if len(functions) != code.count("SAMPLING_API"):
        raise ValueError("A declaration in the headers has a form that this reader does not know.")
    return Api(
        constants,
        re.findall(r"typedef struct (\w+) \1;", code),
        declared(r"typedef (\w+) \(\*(\w+)\)\(([^)]*)\);"),
        functions,
    )
