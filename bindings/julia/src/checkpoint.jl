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

# The number of the first chain in a piece of a checkpoint, as the library counts, and how many chains it has.
function stored_chains(mcmc::MCMC, piece::Vector{UInt8})
    reader = new_sampler(mcmc, filter(entry -> !(first(entry) in (:first_chain, :start)), mcmc.options))
    try
        call(sampling_mcmc_restore, Changing(reader), length(piece), piece, bag((check_density=false,)))
        stored = read_bag(create(sampling_options, sampling_mcmc_settings, reader))
        return stored[:first_chain], stored[:chains]
    finally
        close(reader)
    end
end

# Each part is told its chains when it is made. So if `attempt` is refused, a sampler that was given no count of chains
# learns the stored one and makes its parts again.
function or_with_stored_chains!(attempt, mcmc::MCMC, read_pieces, options)
    try
        attempt()
        return mcmc
    catch exception
        refused = exception isa SamplingError && exception.status == :bad_format
        refused && !mcmc.chains_given && !haskey(mcmc.options, :team) || rethrow()
    end
    pieces = read_pieces()
    exclusively(mcmc) do
        stored = [stored_chains(mcmc, piece) for piece in pieces]
        chains = sum(last, stored)
        given = merge(mcmc.options, Dict(:first_chain => first(stored[1])))
        delete!(given, :start)
        other = MCMC(mcmc.target, mcmc.method, mcmc.seed, chains, false, mcmc.threads, given,
                     Tally(mcmc.tally.report, Int(chains)), Part[], Guard(0))
        other.parts = new_parts(other, length(pieces))
        restore_pieces!(other, pieces, options)
        disable_sigint() do
            close_parts(mcmc)
            mcmc.chains, mcmc.options, mcmc.tally, mcmc.parts = other.chains, other.options, other.tally, other.parts
        end
    end
    return mcmc
end

"""
    restore!(mcmc, bytes; options...)

Puts a sampler into the state that [`to_bytes`](@ref) saved, with the settings stored there. It needs the saved one's
target, method and seed, and in a team its `chains` and `first_chain`. After a failure it is as it was.

`threads` may differ, but chains that shared a task when saved go on sharing one. Unless both samplers have
`threads=1`, a distribution given as a proposal must not have been closed.
"""
function restore!(mcmc::MCMC, bytes::AbstractVector{UInt8}; options...)
    pieces = split_containers(flat(UInt8, bytes))
    return or_with_stored_chains!(() -> restore_pieces!(mcmc, pieces, options), mcmc, () -> pieces, options)
end

function restore_pieces!(mcmc::MCMC, pieces::Vector{Vector{UInt8}}, options)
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
    return or_with_stored_chains!(mcmc, () -> [read(path)], options) do
        exclusively(() -> call(sampling_mcmc_load, Changing(mcmc.parts[1].handle), path, bag(options)), mcmc)
    end
end
