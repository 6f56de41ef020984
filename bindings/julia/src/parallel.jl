# Running the parts of a sampler on Julia's threads.

# `count` consecutive ranges that cover 1:n.
split_evenly(n::Int, count::Int) = [((part - 1) * n ÷ count + 1):(part * n ÷ count) for part in 1:count]

# Calls `work` on each item, on up to `threads` tasks, of which the caller is one. The first exception sets `stop`, and
# is thrown as itself once every task has ended.
function foreach_parallel(work, items::Vector, threads::Int, stop::Atomic{Bool})
    taken = Atomic{Int}(0)
    first_exception = Ref{Thrown}()
    function attempt(f)
        try
            f()
        catch exception
            atomic_xchg!(stop, true) || (first_exception[] = caught(exception))
        end
    end
    function drain()
        while !stop[] && (index = atomic_add!(taken, 1) + 1) <= length(items)
            work(items[index])
        end
    end
    stop[] = false
    disable_sigint() do
        tasks = [Threads.@spawn(attempt(drain)) for _ in 2:min(threads, length(items))]
        attempt(() -> reenable_sigint(drain))
        # Ctrl-C goes to the task that last ran on the first thread. With `wait`, that could be one that has ended.
        while !all(istaskdone, tasks)
            attempt(() -> reenable_sigint(() -> sleep(0.001)))
        end
        foreach(wait, tasks)
    end
    stop[] && resume(first_exception[])
    return nothing
end

# Adds up the progress of the parts for the user's function, which is called by one task at a time.
struct Tally
    report::Any
    chains::Int
    parts::Dict{UnitRange{Int},Tuple{Int64,Int64}}
    lock::ReentrantLock
    stop::Atomic{Bool}
end

Tally(report, chains::Int) = Tally(report, chains, Dict(), ReentrantLock(), Atomic{Bool}(false))

function report!(tally::Tally, chains::UnitRange{Int}, done::Int64, total::Int64)
    tally.stop[] && throw(SamplingError(:aborted, "Another chain has stopped."))
    tally.report === nothing && return
    lock(tally.lock) do
        tally.parts[chains] = (done, total)
        # Chains that have not begun are taken to have as much to do as the others.
        expected = sum(widen ∘ last, values(tally.parts)) * tally.chains ÷ sum(length, keys(tally.parts))
        tally.report(sum(first, values(tally.parts)), Int64(min(expected, typemax(Int64))))
    end
end
