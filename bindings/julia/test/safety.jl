# A normal target that calls `act` at its 3000th evaluation.
function acting_target(act)
    calls = Threads.Atomic{Int}(0)
    return opaque_target(x -> (Threads.atomic_add!(calls, 1) == 3000 && act(); -x[1]^2 / 2))
end

walk(target; kwargs...) = MCMC(target, :metropolis; seed=1, warmup=100, kwargs...)

@testset "an exception is rethrown as itself on $threads threads, and the run resumes" for threads in (1, 2)
    unbroken = Array(sample(walk(normal_target()), 2000))
    exception = ErrorException(string("identity ", threads))
    mcmc = walk(acting_target(() -> throw(exception)); threads)
    @test thrown(() -> run!(mcmc, 2000)) === exception
    early = Array(take_draws!(mcmc))
    @test cat(early, Array(sample(mcmc, 2000 - size(early, 2))); dims=2) == unbroken
    @test_throws Oops run!(walk(normal_target(); threads, progress=(_...) -> throw(Oops())), 10)
    @test_throws MethodError run!(walk(opaque_target(_ -> "no number"); threads), 10)
end

@noinline faulty_model(x) = sqrt(-1 - x[1]^2)

@testset "the callback's backtrace is the cause on $threads threads" for threads in (1, 2)
    report = try
        run!(walk(opaque_target(faulty_model); threads), 10)
    catch
        sprint(showerror, LibSampling.exception_stack()[end - 1][1])
    end
    @test occursin("faulty_model", report)
end

interrupt_self() = ccall(:kill, Cint, (Cint, Cint), getpid(), 2)

@testset "Ctrl-C stops a run cleanly" begin
    Base.exit_on_sigint(false)
    for threads in (1, 2)
        mcmc = walk(acting_target(interrupt_self); threads)
        @test_throws InterruptException run_to!(mcmc, 10^7)
        @test Array(sample(mcmc, 50))[:, 1:50, :] == Array(sample(walk(normal_target()), 50))
        # Julia throws by force, wherever it is, if signals come in quick succession.
        sleep(1)
    end
    # This call has no function of the user's to be interrupted in.
    resample_many(replicates) = bootstrap(:mean, 1:10_000; replicates)
    resample_many(2)
    sender = run(`sh -c "sleep 0.5; kill -INT $(getpid())"`; wait=false)
    started = time()
    @test_throws InterruptException resample_many(2_000_000)
    @test time() - started < 10
    wait(sender)
    Base.exit_on_sigint(true)
end

Threads.nthreads() > 1 && @testset "chains run on two of Julia's threads at once" begin
    used = [Threads.Atomic{Int}(0) for _ in 1:2]
    caller, deadline = current_task(), time() + 20
    target = opaque_target() do x
        used[current_task() === caller ? 1 : 2][] = Threads.threadid()
        # This never yields, so only another thread can end the wait.
        while (used[1][] == 0 || used[2][] == 0) && time() < deadline
            GC.safepoint()
        end
        -x[1]^2 / 2
    end
    run_to!(walk(target; threads=2), 1)
    @test 0 != used[1][] != used[2][] != 0
end

@testset "objects are independent, whether closed or collected" begin
    function orphans()
        offset = [5.0]
        factor = custom_distribution(Opaque(rng -> offset[1] + rand(rng)); log_density=Opaque(_ -> 0.0))
        product = product_distribution(factor)
        blocks = [Block(:metropolis, 1; proposal=product)]
        mcmc = MCMC(opaque_target(_ -> 0.0; blocks, low=5, high=6), :gibbs; progress=(_...) -> offset)
        graph = Graph(node -> [node + Int(offset[1])]; directed=true)
        chain = Subnetwork(graph, :snowball; seeds=0, n=3)
        foreach(close, (factor, product, graph))
        return mcmc, chain
    end
    mcmc, chain = orphans()
    GC.gc()
    GC.gc()
    draws = sample(mcmc, 10)
    close(mcmc)
    @test all(5 .< Array(draws) .< 6)
    @test NamedTuple(run!(chain)).nodes == [0, 5, 10]
    summary = summarize(draws)
    foreach(close, (draws, draws, mcmc))
    @test 5 < summary.mean[1] < 6
    @test repr(draws) == "Draws(closed)" && !isopen(mcmc)
    @test status(() -> Array(draws)) == status(() -> run!(mcmc, 1)) == :invalid_state
    @test_throws ArgumentError deepcopy(summary)
end

@testset "a callback cannot close or re-enter what calls it" begin
    for act in (close, mcmc -> run!(mcmc, 1), take_draws!, to_bytes)
        mcmc = Ref{MCMC}()
        mcmc[] = walk(opaque_target(_ -> act(mcmc[])))
        @test status(() -> run!(mcmc[], 1)) == :invalid_state
    end
    rng = RNG(1)
    @test status(() -> rand(rng, custom_distribution(Opaque(_ -> close(rng))))) == :invalid_state
    @test rand(rng) == rand(RNG(1))
    moments = Moments(1)
    @test status(() -> merge!(moments, moments)) == :invalid_state
end

@testset "what a callback is lent is harmless afterwards" begin
    lent = Ref{Any}()
    block = Conditional(Opaque((rng, x, i) -> (lent[] = (rng, x); rand(rng))), 1)
    sample(Target(1; blocks=[block]), :gibbs, 1)
    rng, x = lent[]
    @test status(() -> rand(rng)) == :invalid_state
    @test_throws BoundsError x[1]
    shrinking = Target(3; gradient=(g, x) -> (empty!(g); empty!(x); 0.0))
    @test_throws DimensionMismatch check_gradient(shrinking, ones(3))
end

# Runs `work` on the first thread while another waits for `ready` and then collects garbage. Returns whether `finished`
# was still false after the collection.
function collects_during(work, ready, finished)
    early = Threads.Atomic{Bool}(false)
    Threads.@threads for thread in 1:2
        if thread == 1
            work()
        else
            while !ready()
                GC.safepoint()
            end
            GC.gc(false)
            early[] = !finished()
        end
    end
    return early[]
end

@testset "other threads can collect garbage during a call that never calls back" begin
    # The first value shows that the call has begun, and the last that it has ended. It would take many seconds, but
    # after the collection its remaining levels become 0, which takes no search.
    slow, n = Distribution(:gamma, 1e4, 1), 2_000_000
    levels, out = fill(0.3, n), fill(NaN, n)
    is_set(i) = !isnan(unsafe_load(pointer(out), i))
    work() = LibSampling.call(LibSampling.sampling_distribution_quantile, slow, n, levels, out)
    @test collects_during(work, () -> is_set(1), () -> (ended = is_set(n); fill!(levels, 0); ended))
end

@testset "and during one whose callback never allocates" begin
    calls, collected = Threads.Atomic{Int}(0), Threads.Atomic{Bool}(false)
    limit = 100_000_000
    target = Target(x -> Threads.atomic_add!(calls, 1) > limit || collected[] ? throw(Oops()) : -x[1]^2 / 2, 1)
    mcmc = MCMC(target, :metropolis; seed=1, chains=1, thin=1_000_000)
    work() = thrown(() -> run!(mcmc, 1000))
    @test collects_during(work, () -> calls[] > 1000, () -> (collected[] = true; calls[] > limit))
end
