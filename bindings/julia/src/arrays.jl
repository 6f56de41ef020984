# Inputs are always copied, so that no callback or task can resize one while the library reads it.

const Name = Union{Symbol,AbstractString}
const Optional{T} = Union{Nothing,T}

flat(::Type{T}, values) where {T} = copyto!(Vector{T}(undef, length(values)), values)

function flat(::Type{T}, values, n::Integer, name::String) where {T}
    values === nothing && return nothing
    copied = flat(T, values)
    length(copied) == n || throw(DimensionMismatch("$name has $(length(copied)) values, but needs $n."))
    return copied
end

reals(values, check...) = flat(Float64, values, check...)
integers(values, check...) = flat(Int64, values, check...)

# The library's missing value is NaN.
observations(values, n::Integer, name::String) = reals(values === nothing ? nothing : coalesce.(values, NaN), n, name)

function check_rows(values::AbstractArray, rows::Integer, name::String)
    size(values, 1) == rows || throw(DimensionMismatch("$name has $(size(values, 1)) rows, but needs $rows."))
    return values
end

# The values and the number of points. They are columns, but a vector serves for points of one coordinate.
function columns(points::AbstractVecOrMat, dim::Integer, name::String)
    values = reals(dim == 1 && points isa AbstractVector ? points : check_rows(points, dim, name))
    return values, length(values) ÷ dim
end

function zero_based(index::Integer, last::Integer, name::String)
    1 <= index <= last || throw(ArgumentError("$name is $index, but must be from 1 to $last."))
    return Int64(index) - 1
end
zero_based(indices, last::Integer, name::String) = Int64[zero_based(i, last, name) for i in integers(indices)]

one_based!(indices::Array{Int64}) = indices .+= 1

function copy_out!(array::Array{T}, source::Ptr{T}) where {T}
    isempty(array) || GC.@preserve array unsafe_copyto!(pointer(array), source, length(array))
    return array
end
copy_out(source::Ptr{T}, dims::Integer...) where {T} = copy_out!(Array{T}(undef, Int.(dims)), source)

# The strings that `get(handle, index)` gives.
copy_strings(get, handle::Handle, count::Integer) = String[unsafe_string(get(handle, i - 1)) for i in 1:count]

# Writes what a callback returned: a number, tuple or array of n values.
function store!(destination::Ptr{T}, n::Integer, values) where {T}
    length(values) == n || throw(DimensionMismatch("A callback returned $(length(values)) values, but must give $n."))
    for (i, value) in zip(1:Int(n), values)
        unsafe_store!(destination, convert(T, value), i)
    end
end
