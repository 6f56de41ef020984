# The checkpoint of a sampler is those of its parts, end to end. With one part it is the C API's.

# Where a container states its own size, as docs/storage.md has it.
const SIZE_FIELD = 25:32

function stated_size(bytes::AbstractVector{UInt8})
    length(bytes) < last(SIZE_FIELD) && return UInt64(0)
    return ltoh(reinterpret(UInt64, bytes[SIZE_FIELD])[1])
end

# Bytes that make no sense stay in one piece, for the library to refuse.
function split_containers(bytes::Vector{UInt8})
    pieces, rest = Vector{UInt8}[], view(bytes, 1:length(bytes))
    while last(SIZE_FIELD) <= (size = stated_size(rest)) < length(rest)
        push!(pieces, rest[1:Int(size)])
        rest = view(rest, (Int(size) + 1):length(rest))
    end
    return push!(pieces, collect(rest))
end

checkpoint(mcmc::MCMC) = reduce(vcat, [copy_bytes(sampling_mcmc_serialize, part.handle) for part in mcmc.parts])

to_bytes(mcmc::MCMC) = holding(_ -> checkpoint(mcmc), mcmc.guard)

# The library replaces a file only with one container.
function replace_file(path::AbstractString, bytes::Vector{UInt8})
    destination = ispath(path) ? realpath(path) : abspath(path)
    temporary = joinpath(dirname(destination), ".sampling-$(Random.randstring(Random.RandomDevice(), 16)).tmp")
    try
        open(temporary, "w") do file
            isfile(destination) && chmod(temporary, filemode(destination) & 0o777)
            write(file, bytes)
            flush(file)
            systemerror("fsync", ccall(:fsync, Cint, (Cint,), fd(file)) != 0)
        end
        systemerror("rename", ccall(:rename, Cint, (Cstring, Cstring), temporary, destination) != 0)
    catch exception
        isfile(temporary) && rm(temporary)
        exception isa Union{SystemError,Base.IOError} || rethrow()
        throw(SamplingError(:io_failure, "Cannot write $path: $(sprint(showerror, exception))"))
    end
end

function save(path::AbstractString, mcmc::MCMC)
    holding(mcmc.guard) do _
        length(mcmc.parts) == 1 && return call(sampling_mcmc_save, mcmc.parts[1].handle, path)
        replace_file(path, checkpoint(mcmc))
    end
    return nothing
end

"""
    restore!(mcmc, bytes; options...)

Puts a sampler into the state that [`to_bytes`](@ref) saved, with the settings stored there. It needs the saved one's
target, method, seed, `chains` and `first_chain`. After a failure it is as it was.

`threads` may differ, but chains that shared a task when saved go on sharing one. Unless both samplers have
`threads=1`, a distribution given as a proposal must not have been closed.
"""
function restore!(mcmc::MCMC, bytes::AbstractVector{UInt8}; options...)
    pieces = split_containers(flat(UInt8, bytes))
    if length(pieces) > (haskey(mcmc.options, :team) ? 1 : mcmc.chains)
        throw(SamplingError(:bad_format, "The checkpoint has $(length(pieces)) parts, too many for this sampler."))
    end
    exclusively(mcmc) do
        lower(mcmc.parts[1].handle) # Refuses a closed sampler.
        in_place = length(pieces) == length(mcmc.parts) == 1
        parts = in_place ? mcmc.parts : new_parts(mcmc, length(pieces))
        for (part, piece) in zip(parts, pieces)
            call(sampling_mcmc_restore, Changing(part.handle), length(piece), piece, bag(options))
        end
        in_place || disable_sigint() do
            close_parts(mcmc)
            mcmc.parts = parts
        end
    end
    return mcmc
end

"""
    load!(mcmc, path; options...)

Like [`restore!`](@ref), from a file that [`save`](@ref) wrote.
"""
function load!(mcmc::MCMC, path::AbstractString; options...)
    if isfile(path) && (length(mcmc.parts) > 1 || stated_size(read(path, last(SIZE_FIELD))) < filesize(path))
        return restore!(mcmc, read(path); options...)
    end
    exclusively(() -> call(sampling_mcmc_load, Changing(mcmc.parts[1].handle), path, bag(options)), mcmc)
    return mcmc
end
