package sampling

// #include "bridge.h"
import "C"

import "context"

// MCMC is a set of Markov chains: run it, and take its draws. They depend neither on the threads nor on how the run
// is cut into calls.
type MCMC struct{ h *handle[*C.sampling_mcmc] }

// NewMCMC returns a sampler by a method such as "nuts", "hmc", "mala", "metropolis", "slice" or "gibbs". The first
// three need the target's Gradient. No callback runs yet.
func NewMCMC(target Target, method string, seed uint64, options Options) (*MCMC, error) {
	return get(func(c *call) *MCMC {
		var out *C.sampling_mcmc
		c.check(C.sampling_mcmc_new(c.target(target), text(method), C.uint64_t(seed), c.samplerOptions(options), &out,
			&c.fault))
		return &MCMC{newCallingHandle(c, "sampler", out, func(m *C.sampling_mcmc) { C.sampling_mcmc_free(m) })}
	})
}

// Run finishes warm-up, and goes on until every chain holds count draws not yet taken. After a failure or a
// cancellation the finished iterations remain, and the same call resumes exactly.
func (m *MCMC) Run(ctx context.Context, count int) error {
	return run(ctx, func(c *call) { c.check(C.sampling_mcmc_run(m.h.change(c), size("count", count), &c.fault)) })
}

// RunTo is [MCMC.Run] until every chain has finished that many iterations since it began, warm-up included.
func (m *MCMC) RunTo(ctx context.Context, iteration uint64) error {
	return run(ctx, func(c *call) { c.check(C.sampling_mcmc_run_to(m.h.change(c), C.uint64_t(iteration), &c.fault)) })
}

// Take hands over as many draws of each chain as the shortest holds, perhaps none.
func (m *MCMC) Take() (*Draws, error) {
	return get(func(c *call) *Draws {
		var out *C.sampling_draws
		c.check(C.sampling_mcmc_take(m.h.change(c), &out, &c.fault))
		return wrapDraws(out)
	})
}

// Sample is [MCMC.Run] and then [MCMC.Take].
func (m *MCMC) Sample(ctx context.Context, count int) (*Draws, error) {
	if err := m.Run(ctx, count); err != nil {
		return nil, err
	}
	return m.Take()
}

// Get returns a quantity of one chain, such as "iterations", "step_size" or "inverse_metric".
func (m *MCMC) Get(chain int, name string) ([]float64, error) {
	return get(func(c *call) []float64 {
		mcmc, index := m.h.read(c), size("chain", chain)
		return fetch(c, func(room []float64, n *C.size_t) C.sampling_status {
			return C.sampling_mcmc_get(mcmc, index, text(name), length(room), reals(room), n, &c.fault)
		})
	})
}

// Settings returns the options that the sampler runs by, with the defaults as they came out for its target. Each is an
// int64, a float64, a slice of either, or a string. A proposal is left out.
func (m *MCMC) Settings() (Options, error) {
	return get(func(c *call) Options {
		var bag *C.sampling_options
		c.check(C.sampling_mcmc_settings(m.h.read(c), &bag, &c.fault))
		defer C.sampling_options_free(bag)
		return c.readOptions(bag)
	})
}

// Checkpoint returns the sampler's state, with the draws not yet taken.
func (m *MCMC) Checkpoint() ([]byte, error) {
	return marshal(func(c *call, out **C.sampling_bytes) C.sampling_status {
		return C.sampling_mcmc_serialize(m.h.read(c), out, &c.fault)
	})
}

// Restore puts the sampler into the state of a checkpoint, with the settings stored there. It needs the saved one's
// target, method and seed.
func (m *MCMC) Restore(checkpoint []byte, options Options) error {
	return do(func(c *call) {
		c.check(C.sampling_mcmc_restore(m.h.change(c), length(checkpoint), octets(checkpoint), c.options(options),
			&c.fault))
	})
}

// Save replaces a file with a checkpoint, atomically.
func (m *MCMC) Save(path string) error {
	return do(func(c *call) { c.check(C.sampling_mcmc_save(m.h.read(c), text(path), &c.fault)) })
}

// Load is [MCMC.Restore] from a file.
func (m *MCMC) Load(path string, options Options) error {
	return do(func(c *call) { c.check(C.sampling_mcmc_load(m.h.change(c), text(path), c.options(options), &c.fault)) })
}

// Close frees the sampler.
func (m *MCMC) Close() error { return m.h.close() }
