#!/usr/bin/env python3
"""Writes what follows from the public headers.

With --check it writes nothing, and fails if a file has drifted or a binding leaves a function out.
"""

import re
import sys

import exports
import julia
import reference
import rust
from headers import ROOT, Api, read

BINDINGS = {
    "C++": "bindings/cpp/include/**/*.hpp",
    "Go": "bindings/go/*.go",
    "Julia": "bindings/julia/src/*.jl",
    "Rust": "bindings/rust/sampling/src/**/*.rs",
}


def generated(api: Api) -> dict[str, str]:
    return {
        "bindings/julia/src/generated/raw.jl": julia.declarations(api),
        "bindings/rust/sampling-sys/src/raw.rs": rust.declarations(api),
        "cmake/sampling.map": exports.version_script(api),
        "docs/api.md": reference.page(),
    }


def unbound(api: Api, pattern: str) -> list[str]:
    sources = [path.read_text() for path in ROOT.glob(pattern) if not path.stem.endswith("_test")]
    code = re.sub(r"^\s*(//|# ).*", "", "\n".join(sources), flags=re.M)
    used = set(re.findall(r"sampling_\w+", code))
    # The bindings have errors of their own.
    return [each.name for each in api.functions if each.name not in used and each.name != "sampling_error_set"]


def check(api: Api) -> list[str]:
    faults = [
        f"{name} is out of date. Run scripts/api/generate.py."
        for name, text in generated(api).items()
        if not (ROOT / name).exists() or (ROOT / name).read_text() != text
    ]
    for language, pattern in BINDINGS.items():
        if missing := unbound(api, pattern):
            faults.append(f"The {language} binding leaves out {', '.join(missing)}.")
    return faults


def main() -> int:
    api = read()
    if sys.argv[1:] == ["--check"]:
        faults = check(api)
        sys.stderr.writelines(f"{fault}\n" for fault in faults)
        return 1 if faults else 0
    for name, text in generated(api).items():
        (ROOT / name).parent.mkdir(parents=True, exist_ok=True)
        (ROOT / name).write_text(text)
    return 0


if __name__ == "__main__":
    sys.exit(main())
