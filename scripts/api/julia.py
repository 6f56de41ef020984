"""The raw declarations of the Julia package."""

from headers import Api, Function, Type

TYPES = {
    "void": "Cvoid",
    "char": "UInt8",
    "int": "Cint",
    "double": "Float64",
    "size_t": "Csize_t",
    "uint8_t": "UInt8",
    "int32_t": "Int32",
    "int64_t": "Int64",
    "uint64_t": "UInt64",
    "sampling_status": "Int32",
}


def _type(given: Type) -> str:
    text = "Ptr{Cvoid}" if given.base.endswith("_fn") else TYPES.get(given.base, given.base)
    pointers = len(given.pointers)
    if given.base == "char":
        text, pointers = "Cstring", pointers - 1
    return "Ptr{" * pointers + text + "}" * pointers


def _wrapper(function: Function) -> str:
    names = ", ".join(p.name for p in function.parameters)
    arguments = ", ".join(f"{p.name}::{_type(p.type)}" for p in function.parameters)
    macro = "@status_call" if any(str(p.type) == "sampling_error**" for p in function.parameters) else "@ccall"
    call = f"{macro} libsampling.{function.name}({arguments})::{_type(function.result)}"
    return f"{function.name}({names}) =\n    {call}"


def declarations(api: Api) -> str:
    lines = [
        "# Generated from the C headers by scripts/api/generate.py.",
        *(f"const {name} = Int32({value})" for name, value in api.constants.items()),
        "",
        *(f"abstract type {name} end" for name in api.handles),
        "",
        *(_wrapper(each) for each in api.functions),
    ]
    return "\n".join(lines) + "\n"
