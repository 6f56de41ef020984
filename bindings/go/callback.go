package sampling

// #include "bridge.h"
import "C"

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime/debug"
	"sync"
	"unsafe"
)

// What a callback returns to C.
const (
	succeeded C.int = 0
	rejected  C.int = 1
	stopped   C.int = -1
)

// respond runs f on the callbacks behind `user`, unless the context is done.
func respond[T any](user unsafe.Pointer, f func(T) error) C.int {
	b := bound(user)
	if b == nil {
		return stopped
	}
	c := b.scope.current.Load()
	select {
	case <-c.done:
		return c.stop(contextError(c.ctx))
	default:
		return c.protect(func() error { return f(b.callbacks.(T)) })
	}
}

// contextOf is the context of the call that a callback serves.
func contextOf(user unsafe.Pointer) context.Context { return bound(user).scope.current.Load().ctx }

func contextError(ctx context.Context) error {
	err, cause := ctx.Err(), context.Cause(ctx)
	if errors.Is(cause, err) {
		return cause
	}
	return fmt.Errorf("%w: %w", err, cause)
}

// protect runs the user's code, and lets nothing unwind into C.
func (c *call) protect(f func() error) (code C.int) {
	returned := false
	defer func() {
		if returned {
			return
		}
		value := recover()
		if value == nil {
			// Goexit cannot be recovered from, and would leave C's threads working on a stack that is gone.
			stack := debug.Stack()
			go func() { panic("sampling: a callback called runtime.Goexit\n\n" + string(stack)) }()
			select {}
		}
		c.panicked.CompareAndSwap(nil, &PanicError{Value: value, Stack: debug.Stack()})
		code = stopped
	}()
	switch err := f(); {
	case err == nil:
		code = succeeded
	case errors.Is(err, ErrReject):
		code = rejected
	default:
		code = c.stop(err)
	}
	returned = true
	return code
}

func (c *call) stop(cause error) C.int {
	c.cause.CompareAndSwap(nil, &cause)
	return stopped
}

var buffers = sync.Pool{New: func() any { return new([]float64) }}

// staged gives f a copy of `in` and NaNs for `out`, so that an unwritten value shows, and copies the latter back. The
// user's code never sees C's memory, which it could keep or overwrite.
func staged(in, out []float64, f func(in, out []float64) error) error {
	buffer := buffers.Get().(*[]float64)
	n, total := len(in), len(in)+len(out)
	if len(*buffer) < total {
		*buffer = make([]float64, total)
	}
	stagedIn, stagedOut := (*buffer)[:n:n], (*buffer)[n:total:total]
	copy(stagedIn, in)
	for i := range stagedOut {
		stagedOut[i] = math.NaN()
	}
	err := f(stagedIn, stagedOut)
	copy(out, stagedOut)
	buffers.Put(buffer)
	return err
}

// evaluate stages a point for f, and stores its result.
func evaluate(x *C.double, dim C.size_t, value *C.double, f func(x []float64) (float64, error)) error {
	return staged(viewReals(x, dim), nil, func(x, _ []float64) error {
		result, err := f(x)
		*value = C.double(result)
		return err
	})
}

// drawStaged is staged for a callback that borrows a generator.
func drawStaged(rng *C.sampling_rng, in, out []float64, f func(rng *RNG, in, out []float64) error) error {
	return lend(rng, func(rng *RNG) error {
		return staged(in, out, func(in, out []float64) error { return f(rng, in, out) })
	})
}

func requireFunc(name string, given bool) {
	if !given {
		refuse(ErrInvalidArgument, "%s is nil.", name)
	}
}
