# A sampler of the library, which runs some of the chains.
struct Part
    handle::Handle{sampling_mcmc}
    chains::UnitRange{Int}
end

"""
    MCMC(target, method; seed=rand(UInt64), chains=4, threads=1, first_chain=1, progress, options...)

A sampler of a [`Target`](@ref), by a method such as `:nuts`, `:metropolis`, `:slice` or `:gibbs`.

With `threads` above 1, or 0 for all of Julia's, chains run on that many tasks at once and give the same bits. The
target's functions must then be thread-safe. `progress(done, total)` is called by one task at a time.
`start` is a point, or a column for each chain. `keep` and `first_chain` count from 1, and so do
Gibbs blocks in an option such as `var"block1.step_size"`.
"""
mutable struct MCMC
    target::Target
    method::String
    seed::UInt64
    chains::Int
    chains_given::Bool # If not, a checkpoint may change which chains there are.
    threads::Int
    options::Dict{Symbol,Any} # As the library takes them, for all the chains.
    tally::Tally
    parts::Vector{Part}
    guard::Guard
end

free(pointer::Ptr{sampling_mcmc}) = sampling_mcmc_free(pointer)

# A transposed matrix has the right length, so the library could not notice it.
function check_matrices(options::Dict{Symbol,Any}, dim::Int)
    for key in (:start, :metric_directions)
        get(options, key, nothing) isa AbstractMatrix && check_rows(options[key], dim, String(key))
    end
    return options
end

function MCMC(target::Target, method::Name; seed::Integer=rand(UInt64), chains=nothing, threads=1,
              first_chain=nothing, keep=nothing, start=nothing, progress=nothing, options...)
    chains_given = chains !== nothing || first_chain !== nothing
    chains, threads = integer_in(:chains, something(chains, 4)), integer_in(:threads, threads)
    first_chain, start = integer_in(:first_chain, something(first_chain, 1)), numbers_in(:start, start)
    1 <= chains <= 2^20 || refuse_option("chains is $chains, but must be from 1 to $(2^20).")
    threads >= 0 || refuse_option("threads is $threads, but must not be negative.")
    first_chain >= 1 || refuse_option("first_chain is $first_chain, but chains count from 1.")
    if start !== nothing && !(length(start) in (target.dim, target.dim * chains))
        throw(DimensionMismatch("start must have $(target.dim) values, or that many for each of $chains chains."))
    end
    keep = keep === nothing ? nothing : zero_based(integers(whole_numbers_in(:keep, keep)), target.dim, "keep")
    given = check_matrices(settings((; options..., first_chain=first_chain - 1, keep, start)), target.dim)
    haskey(given, :team) && threads != 1 && refuse_option("threads must be 1 in a team; add members instead.")
    tasks = min(threads == 0 ? Threads.nthreads() : threads, chains)
    tally = Tally(progress, Int(chains))
    mcmc = MCMC(target, String(method), seed, chains, chains_given, tasks, given, tally, Part[], Guard(0))
    mcmc.parts = new_parts(mcmc, mcmc.threads)
    return mcmc
end

function new_parts(mcmc::MCMC, count::Int)
    dim, tally = mcmc.target.dim, mcmc.tally
    return map(split_evenly(mcmc.chains, count)) do chains
        own = copy(mcmc.options)
        own[:chains] = length(chains)
        own[:first_chain] += first(chains) - 1
        # Reports are how a part learns that another has stopped, but they cost a look at the clock in each iteration.
        if count > 1 || tally.report !== nothing
            own[:progress] = (done, total) -> report!(tally, chains, done, total)
        end
        if length(get(own, :start, ())) > dim
            own[:start] = reshape(reals(own[:start]), dim, :)[:, chains]
        end
        Part(new_sampler(mcmc, own), chains)
    end
end

function new_sampler(mcmc::MCMC, given::Dict{Symbol,Any})
    target, options = instantiate(mcmc.target), bag(given)
    keep = (target.kept, options.kept)
    return create(sampling_mcmc, sampling_mcmc_new, target, mcmc.method, mcmc.seed, options; keep)
end

# Calls `f` while no other call can use the sampler. Ctrl-C can arrive meanwhile.
exclusively(f, mcmc::MCMC) = holding(_ -> reenable_sigint(f), Changing(mcmc.guard))

close_parts(mcmc::MCMC) = foreach(part -> close(part.handle), mcmc.parts)

Base.close(mcmc::MCMC) = exclusively(() -> close_parts(mcmc), mcmc)
Base.isopen(mcmc::MCMC) = mcmc.parts[1].handle.pointer != C_NULL
Base.show(io::IO, mcmc::MCMC) = print(io, "MCMC(", mcmc.method, ", ", mcmc.chains, " chains)")

function advance(f, mcmc::MCMC, goal::Integer)
    empty!(mcmc.tally.parts)
    foreach_parallel(part -> call(f, Changing(part.handle), goal), mcmc.parts, mcmc.threads, mcmc.tally.stop)
    return mcmc
end

"""
    run!(mcmc, count)

Finishes warm-up, then goes on until every chain holds `count` draws not yet taken.
"""
run!(mcmc::MCMC, count::Integer) = exclusively(() -> advance(sampling_mcmc_run, mcmc, count), mcmc)

"""
    run_to!(mcmc, iteration)

Runs until every chain has finished that many iterations, warm-up included.
"""
run_to!(mcmc::MCMC, iteration::Integer) = exclusively(() -> advance(sampling_mcmc_run_to, mcmc, iteration), mcmc)

quantity(part::Part, chain::Integer, name::String) = fetched(Float64, sampling_mcmc_get, part.handle, chain, name)

iterations(part::Part) = minimum(chain -> Int64(quantity(part, chain - 1, "iterations")[1]), 1:length(part.chains))

"""
    take_draws!(mcmc)

Hands over as many [`Draws`](@ref) of each chain as the shortest holds. If a run on several tasks was stopped, the tasks
that lag first catch up with the furthest.
"""
function take_draws!(mcmc::MCMC)
    take(part) = new_draws(sampling_mcmc_take, Changing(part.handle))
    return exclusively(mcmc) do
        length(mcmc.parts) == 1 && return take(mcmc.parts[1])
        # Draws cannot be cut, and only those of one length can be combined.
        least, most = extrema(iterations.(mcmc.parts))
        least == most || advance(sampling_mcmc_run_to, mcmc, most)
        disable_sigint() do
            taken = take.(mcmc.parts)
            combined = combine_chains(taken)
            foreach(close, taken)
            combined
        end
    end
end

"""
    sample(mcmc, count)
    sample(target, method, count; options...)

Runs a sampler, or a new [`MCMC`](@ref), and takes its draws.
"""
sample(mcmc::MCMC, count::Integer) = take_draws!(run!(mcmc, count))

function sample(target::Target, method::Name, count::Integer; options...)
    mcmc = MCMC(target, method; options...)
    try
        return sample(mcmc, count)
    finally
        close(mcmc)
    end
end

"""
    property(mcmc, name; chain=1)

A quantity of one chain, such as `:step_size`, as a vector; a matrix lies column after column. Gibbs blocks count from
1, as in `"block1.step_size"`.
"""
function property(mcmc::MCMC, name::Name; chain::Integer=1)
    index = zero_based(chain, mcmc.chains, "chain")
    key = library_key(name)
    return holding(mcmc.guard) do _
        part = mcmc.parts[findfirst(part -> chain in part.chains, mcmc.parts)]
        quantity(part, index - (first(part.chains) - 1), key)
    end
end

"""
    sampler_settings(mcmc)

The options that a sampler runs by, with the defaults as they came out for its target, as a `Dict`. A proposal is left
out. `MCMC(target, method; seed, sampler_settings(mcmc)...)` gives the same draws.
"""
function sampler_settings(mcmc::MCMC)
    return holding(mcmc.guard) do _
        all = read_bag(create(sampling_options, sampling_mcmc_settings, mcmc.parts[1].handle))
        # The first part knows only of its own chains.
        all[:chains], all[:threads] = mcmc.chains, mcmc.threads
        haskey(mcmc.options, :start) && (all[:start] = reals(mcmc.options[:start]))
        all[:first_chain] += 1
        haskey(all, :keep) && (all[:keep] = all[:keep] .+ 1)
        all
    end
end
