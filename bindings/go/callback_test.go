package sampling_test

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
	"weak"

	. "libsampling.invalid/sampling"
)

// Each of these runs a call whose one kind of callback returns what fail does.
var callbackUsers = map[string]func(ctx context.Context, fail func() error) error{
	"density on workers": func(ctx context.Context, fail func() error) error {
		return newSampler(func([]float64) (float64, error) { return 0, fail() }, Options{"threads": 4}).Run(ctx, 10)
	},
	"progress": func(ctx context.Context, fail func() error) error {
		return newSampler(unitNormal, Options{"progress": func(_, _ uint64) error { return fail() }}).Run(ctx, 10)
	},
	"proposal of a block": func(ctx context.Context, fail func() error) error {
		proposal := Proposal{Propose: func(*RNG, []float64, []float64) error { return fail() }}
		block := MethodBlock{Method: "metropolis", Options: Options{"proposal": proposal}}
		target := Target{Dim: 1, LogDensity: unitNormal, Blocks: []Block{block}}
		return must(NewMCMC(target, "gibbs", 1, nil)).Run(ctx, 10)
	},
	"factor of a product": func(ctx context.Context, fail func() error) error {
		factor := must(DistributionFromQuantile(func(float64) (float64, error) { return 0, fail() }))
		return errorOf(must(Product(2, normal(0, 1), factor)).Expectation(ctx, 1, square, 1, Options{"threads": 2}))
	},
	"integrand": func(ctx context.Context, fail func() error) error {
		return errorOf(normal(0, 1).Expectation(ctx, 1, func(_, _ []float64) error { return fail() }, 1, nil))
	},
	"statistic": func(ctx context.Context, fail func() error) error {
		return errorOf2(Bootstrap(ctx, 5, nil, 1, func([]int64, []float64) error { return fail() }, 1, nil))
	},
	"neighbors": func(ctx context.Context, fail func() error) error {
		graph := must(GraphFromFunc(func(context.Context, int64) ([]int64, error) { return nil, fail() }, nil, nil))
		return snowball(graph, 0, 2).Run(ctx)
	},
}

func TestCallbackFailuresReachTheCaller(t *testing.T) {
	for name, use := range callbackUsers {
		t.Run(name, func(t *testing.T) {
			wantError(t, use(background, func() error { return errModel }), ErrAborted, errModel)

			var panicked *PanicError
			err := panicOf(func() { _ = use(background, func() error { panic(errModel) }) })
			if !errors.As(err, &panicked) || panicked.Value != errModel ||
				!strings.Contains(err.Error(), "callback_test.go") {
				t.Errorf("got the panic %v", err)
			}

			ctx, cancel := context.WithCancelCause(background)
			cancel(errModel)
			err = use(ctx, func() error { panic("called when cancelled") })
			wantError(t, err, ErrAborted, context.Canceled, errModel)
		})
	}
}

func TestSamplerResumesExactlyAfterEachKindOfStop(t *testing.T) {
	ctx, cancel := context.WithCancel(background)
	defer cancel()
	calls := 0
	mcmc := newSampler(func(x []float64) (float64, error) {
		switch calls++; calls {
		case 100:
			return 0, errModel
		case 200:
			panic(errModel)
		case 300:
			cancel()
		}
		return unitNormal(x)
	}, nil)
	wantError(t, mcmc.Run(ctx, 20), errModel)
	wantError(t, panicOf(func() { _ = mcmc.Run(ctx, 20) }), errModel)
	wantError(t, mcmc.Run(ctx, 20), context.Canceled)
	same(t, calls, 300)
	equal(t, values(mcmc, 20), values(newSampler(unitNormal, nil), 20)...)
}

func TestDeadlineEndsACallWithNoCallbacks(t *testing.T) {
	ctx, cancel := context.WithTimeout(background, 10*time.Millisecond)
	defer cancel()
	err := errorOf2(BootstrapValues(ctx, "mean", make([]float64, 100_000), nil, 1, Options{"replicates": 100_000}))
	wantError(t, err, context.DeadlineExceeded)
}

func TestSharedCallbackFailsOnlyItsOwnCall(t *testing.T) {
	failures := map[float64]error{0.25: errModel, 0.5: errors.New("another"), 0.75: nil}
	shared := must(DistributionFromQuantile(func(p float64) (float64, error) { return p, failures[p] }))
	var group sync.WaitGroup
	for p, want := range failures {
		group.Add(1)
		go func() {
			defer group.Done()
			for range 500 {
				wantError(t, errorOf(shared.Quantile(p)), want)
			}
		}()
	}
	group.Wait()
}

func TestThreadsRunCallbacksAtOnce(t *testing.T) {
	var calls atomic.Int64
	second := make(chan struct{})
	check(newSampler(func(x []float64) (float64, error) {
		switch calls.Add(1) {
		case 1:
			select {
			case <-second:
			case <-time.After(20 * time.Second):
				return 0, errors.New("no second thread came")
			}
		case 2:
			close(second)
		}
		return unitNormal(x)
	}, Options{"threads": 2}).Run(background, 1))
}

func TestCallbackMayOverwriteItsArguments(t *testing.T) {
	mcmc := newSampler(func(x []float64) (float64, error) {
		defer clear(x)
		return unitNormal(x)
	}, nil)
	equal(t, values(mcmc, 20), values(newSampler(unitNormal, nil), 20)...)
}

func TestGeneratorOfACallbackExpires(t *testing.T) {
	var kept *RNG
	distribution := must(DistributionFromFuncs(1, func(rng *RNG, x []float64) error {
		kept, x[0] = rng, rng.Normal()
		return nil
	}, nil))
	rng := newRNG()
	check(distribution.Fill(make([]float64, 1), rng))
	wantError(t, panicOf(func() { kept.Uint64() }), ErrClosed)
	check(kept.Close())
	check(rng.FillNormal(make([]float64, 1)))
}

func TestReentryIsRefusedAndCloseWaits(t *testing.T) {
	var mcmc *MCMC
	var once sync.Once
	mcmc = newSampler(func(x []float64) (float64, error) {
		once.Do(func() {
			wantError(t, mcmc.Run(background, 1), ErrInvalidState)
			wantError(t, errorOf(mcmc.Checkpoint()), ErrInvalidState)
			check(mcmc.Close())
			runtime.GC()
		})
		return unitNormal(x)
	}, nil)
	check(mcmc.Run(background, 10))
	wantError(t, errorOf(mcmc.Take()), ErrInvalidState, ErrClosed)
}

func TestSamplerThatItsCallbackRefersToIsCollected(t *testing.T) {
	pointer := func() weak.Pointer[MCMC] {
		var mcmc *MCMC
		mcmc = newSampler(func(x []float64) (float64, error) {
			runtime.KeepAlive(mcmc)
			return unitNormal(x)
		}, nil)
		check(mcmc.Run(background, 1))
		return weak.Make(mcmc)
	}()
	runtime.GC()
	runtime.GC()
	same(t, pointer.Value(), nil)
}

func TestGoexitInACallbackEndsTheProgram(t *testing.T) {
	if isChild() {
		_ = callbackUsers["progress"](background, func() error { runtime.Goexit(); return nil })
	}
	if output, err := rerun(t); err == nil || !strings.Contains(output, "a callback called runtime.Goexit") {
		t.Errorf("%v\n%s", err, output)
	}
}
