# Nanoseconds for each evaluation of a Metropolis chain on a normal, as bench/bindings/callback.c measures them.
using LibSampling

const EVALUATIONS = 4_000_000
const RUNS = 5

mcmc = run!(MCMC(Target(x -> -x[1] * x[1] / 2, 1), :metropolis; seed=1, chains=1, thin=EVALUATIONS), 0)
seconds = minimum(count -> @elapsed(run!(mcmc, count)), 1:RUNS)
println(round(1e9 * seconds / EVALUATIONS; digits=1))
