const Options = Handle{sampling_options}

free(pointer::Ptr{sampling_options}) = sampling_options_free(pointer)

# A snapshot of keyword arguments, for use after the call that was given them. `nothing` leaves an option out.
function settings(given)
    return Dict{Symbol,Any}(key => value isa AbstractArray ? collect(value) : value
                            for (key, value) in pairs(given) if value !== nothing)
end

# For the few options that this package must read itself. Text stands for numbers as it does in the library.
numbers_in(key::Symbol, value) = value
function numbers_in(key::Symbol, text::Name)
    numbers = tryparse.(Float64, split(String(text), r"[\s,\[\]]"; keepempty=false))
    any(isnothing, numbers) && refuse_option("The option $key takes numbers, not \"$text\".")
    return convert(Vector{Float64}, numbers)
end

function whole_numbers_in(key::Symbol, value)
    numbers = numbers_in(key, value)
    all(isinteger, numbers) || refuse_option("The option $key takes integers, not $(repr(value)).")
    return numbers
end

function integer_in(key::Symbol, value::Union{Real,Name})
    numbers = whole_numbers_in(key, value)
    (length(numbers) == 1 && abs(only(numbers)) <= 2^53) || refuse_option("The option $key cannot be $(repr(value)).")
    return Int(only(numbers))
end

# Gibbs blocks count from 1 here and from 0 in the library, in keys such as "block1.step_size".
renumber_block(f, key::Name) = replace(String(key), r"(?<=^block)\d+(?=\.)" => block -> f(parse(Int, block)))
library_key(key::Name) = renumber_block(block -> zero_based(block, typemax(Int), "The block"), key)
julia_key(key::Name) = renumber_block(block -> block + 1, key)

# A bag of options. Whatever may call back after the call that consumes the bag must keep it.
function bag(@nospecialize(given); library_threads::Bool=false)
    options = create(sampling_options, sampling_options_new)
    for (key::Symbol, value) in pairs(given)
        value === nothing && continue
        if key === :threads && !library_threads && (value isa Name ? integer_in(key, value) : value) != 1
            refuse_option("threads must be 1 here, since Julia code cannot run on the library's threads.")
        end
        key === :progress ? set_progress!(options, value) : set_option!(options, library_key(key), value)
    end
    return options
end

# The same for a long call that might never call back. Progress reports are where Ctrl-C can then arrive.
function interruptible_bag(given; kwargs...)
    return bag(merge(Dict{Symbol,Any}(:progress => (done, total) -> nothing), settings(given)); kwargs...)
end

set_option!(options::Options, key::String, value::Integer) = sampling_options_set_int(options, key, value)
set_option!(options::Options, key::String, value::Real) = sampling_options_set_real(options, key, value)
set_option!(options::Options, key::String, value::Name) = sampling_options_set_text(options, key, String(value))

function set_option!(options::Options, key::String, values::Union{AbstractArray,Tuple})
    all(value -> value isa Real, values) || refuse_option("The list $key must hold numbers.")
    if all(value -> value isa Integer, values)
        sampling_options_set_ints(options, key, length(values), integers(values))
    else
        sampling_options_set_reals(options, key, length(values), reals(values))
    end
end

set_option!(::Options, key::String, value) = refuse_option("The option $key cannot be a $(typeof(value)).")

# Keeps alive an object that only the option of one name can hold.
function keep_option!(options::Options, key::String, name::String, object)
    key == name || refuse_option("The option $key was given a value that only $name takes.")
    push!(options.kept, object)
    return object
end

# The value of a key of a bag, or `nothing` for a proposal.
function option_value(options::Options, key::String)
    type = unsafe_string(sampling_options_type(options, key))
    type == "proposal" && return nothing
    type == "text" && return Symbol(fetched(UInt8, sampling_options_get_text, options, key)[1:(end - 1)])
    numbers = fetched(Float64, sampling_options_get_reals, options, key)
    values = type in ("integer", "integers") ? Int.(numbers) : numbers
    return type in ("integer", "real") ? only(values) : values
end

function read_bag(options::Options)
    return holding(options) do held
        names = copy_strings(sampling_options_key, held, sampling_options_keys(held))
        settings(Dict(Symbol(julia_key(name)) => option_value(held, name) for name in names))
    end
end

on_progress(done, total, user) = shielded(() -> (user.f(done % Int64, Int64(min(total, typemax(Int64)))); nothing))

function set_progress!(options::Options, @nospecialize(progress))
    user = any_callback(progress)
    push!(options.kept, user)
    sampling_options_set_progress(options, @cfunction(on_progress, Cint, (UInt64, UInt64, Ref{AnyCallback})), user)
end
