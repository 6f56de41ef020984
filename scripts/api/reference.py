"""docs/api.md: the declarations of each header under their comments."""

import re
from pathlib import Path

from headers import ROOT, headers


def _prose(comment: str) -> str:
    """Indented lines are lists laid out by hand, so they become code blocks."""
    lines = [re.sub(r"^ \*( |$)", "", line).rstrip() for line in comment.strip().split("\n")]
    unwrapped = re.sub(r"^(- .*)\n  ", r"\1 ", "\n".join(lines).strip("- "), flags=re.M)
    paragraphs = re.split(r"((?:^  .*\n?)+)", unwrapped, flags=re.M)
    return "\n\n".join(
        f"```text\n{part.rstrip()}\n```" if part.startswith("  ") else re.sub(r"([*<\[])", r"\\\1", part.strip())
        for part in paragraphs
        if part.strip()
    )


def _section(path: Path) -> str:
    boilerplate = r'^(#(if|endif|include|define SAMPLING_\w+_H$).*|extern "C" \{|\})\n'
    source = re.sub(boilerplate, "", path.read_text(), flags=re.M)
    source = re.sub(r"SAMPLING_API (.*?;)", lambda found: found[1].replace("\n" + " " * 13, "\n"), source, flags=re.S)
    parts = re.split(r"^/\*(.*?)\*/\n", source, flags=re.M | re.S)
    blocks = [_prose(part) if i % 2 else f"```h\n{part.strip()}\n```" for i, part in enumerate(parts) if part.strip()]
    return "\n\n".join([f"## {path.name}", *blocks])


def page() -> str:
    paths = [ROOT / "include/sampling/sampling.h", *headers(), ROOT / "bindings/mpi/include/sampling/mpi.h"]
    contents = ", ".join(f"[{path.name}](#{path.name.replace('.', '')})" for path in paths)
    top = f"# The C API\n\nThis page is generated from the headers by `scripts/api/generate.py`.\n\n{contents}"
    return "\n\n".join([top, *map(_section, paths)]) + "\n"
