# Letting other threads collect garbage while this one is in the library. A collection waits until every thread has
# either reached a safepoint in Julia code, or declared that it is running foreign code.

# From this version a `@cfunction` withdraws that declaration by itself. Before, a call that can call back must not make
# it, and a collection waits for its next callback or progress report.
const CALLBACKS_REJOIN = VERSION >= v"1.9"

# The last argument of a raw function that returns a status.
mutable struct ErrorSlot
    pointer::Ptr{Cvoid} # First, so that the object's address serves as an output parameter.
    foreign::Bool # whether the call can be declared foreign
end

Base.unsafe_convert(::Type{Ptr{Ptr{T}}}, slot::ErrorSlot) where {T} = Ptr{Ptr{T}}(pointer_from_objref(slot))

# The arguments are plain bits, so between the two declarations nothing here touches what the collector reads.
@generated function call_as_foreign(address::Ptr{Cvoid}, arguments...)
    all(isbitstype, arguments) || return :(throw(ArgumentError("An argument of a C function was not converted.")))
    values = [:(arguments[$i]) for i in eachindex(arguments)]
    return quote
        $(Expr(:meta, :noinline))
        state = ccall(:jl_gc_safe_enter, Int8, ())
        status = ccall(address, Int32, ($(arguments...),), $(values...))
        ccall(:jl_gc_safe_leave, Cvoid, (Int8,), state)
        status
    end
end

# `@ccall` for a function that returns a status. Converting an argument or finding the function can allocate or throw,
# so both come before the declaration.
macro status_call(declaration)
    callee, parameters = declaration.args[1].args[1], declaration.args[1].args[2:end]
    names, types = getindex.(getfield.(parameters, :args), 1), getindex.(getfield.(parameters, :args), 2)
    held = [gensym(name) for name in names]
    conversions = [:($kept = Base.cconvert($type, $name)) for (kept, type, name) in zip(held, types, names)]
    bits = [:(Base.unsafe_convert($type, $kept)::$type) for (kept, type) in zip(held, types)]
    return esc(quote
        $(last(names)).foreign || return @ccall $declaration
        $(conversions...)
        GC.@preserve $(held...) call_as_foreign(cglobal(($(callee.args[2]), $(callee.args[1]))), $(bits...))
    end)
end
