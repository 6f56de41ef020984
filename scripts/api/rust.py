"""The raw declarations of the crate sampling-sys."""

from headers import Api, Function, Type

TYPES = {
    "void": "c_void",
    "char": "c_char",
    "int": "c_int",
    "double": "f64",
    "size_t": "usize",
    "uint8_t": "u8",
    "int32_t": "i32",
    "int64_t": "i64",
    "uint64_t": "u64",
}


def _type(given: Type) -> str:
    text = TYPES.get(given.base, given.base)
    for to_const in given.pointers:
        text = f"*{'const' if to_const else 'mut'} {text}"
    return text


def _signature(function: Function) -> str:
    parameters = ", ".join(f"{'function' if p.name == 'fn' else p.name}: {_type(p.type)}" for p in function.parameters)
    return f"({parameters})" + ("" if function.result == Type("void", ()) else f" -> {_type(function.result)}")


def declarations(api: Api) -> str:
    lines = [
        "// Generated from the C headers by scripts/api/generate.py.",
        "use core::ffi::{c_char, c_int, c_void};",
        "use core::marker::{PhantomData, PhantomPinned};",
        "",
        "pub type sampling_status = i32;",
        *(f"pub const {name}: i32 = {value};" for name, value in api.constants.items()),
        "",
        "type Opaque = PhantomData<(*mut u8, PhantomPinned)>;",
        *(f"#[repr(C)] pub struct {name}([u8; 0], Opaque);" for name in api.handles),
        "",
        *(f'pub type {each.name} = Option<unsafe extern "C" fn{_signature(each)}>;' for each in api.callbacks),
        "",
        'unsafe extern "C" {',
        *(f"    pub fn {each.name}{_signature(each)};" for each in api.functions),
        "}",
    ]
    return "\n".join(lines) + "\n"
