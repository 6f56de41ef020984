package sampling

// #include "bridge.h"
import "C"

import (
	"context"
	"fmt"
	"sync/atomic"
)

// A call is one use of the library. It holds what must last until C returns, and learns why a callback stopped.
//
// Its helpers leave by a panic of type refusal, which run turns into an error, so that they can stand in the argument
// list of a C function. No such panic crosses C, as callbacks use no helper.
type call struct {
	ctx      context.Context
	done     <-chan struct{}
	fault    *C.sampling_error
	own      *scope // of the callbacks that this call has bound
	exits    []func()
	cause    atomic.Pointer[error]
	panicked atomic.Pointer[PanicError]
}

type refusal struct{ err *Error }

func refuse(status Status, format string, arguments ...any) {
	panic(refusal{&Error{Status: status, Message: fmt.Sprintf(format, arguments...)}})
}

// run is the only way into the library.
func run(ctx context.Context, body func(c *call)) (err error) {
	if errVersion != nil {
		return errVersion
	}
	c := &call{ctx: ctx, done: ctx.Done()}
	defer func() {
		for i := len(c.exits) - 1; i >= 0; i-- {
			c.exits[i]()
		}
		switch thrown := recover().(type) {
		case nil:
		case refusal:
			err = thrown.err
		default:
			panic(thrown)
		}
		if panicked := c.panicked.Load(); panicked != nil {
			panic(panicked)
		}
	}()
	body(c)
	return nil
}

// do is run for a call that cannot be cancelled.
func do(body func(c *call)) error { return run(context.Background(), body) }

// compute is run with a result.
func compute[T any](ctx context.Context, body func(c *call) T) (result T, err error) {
	err = run(ctx, func(c *call) { result = body(c) })
	return result, err
}

// get is do with a result.
func get[T any](body func(c *call) T) (T, error) { return compute(context.Background(), body) }

// must is for methods that only misuse can make fail.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// onExit is defer for the whole call.
func (c *call) onExit(f func()) { c.exits = append(c.exits, f) }

// check takes the status of a C function that was given &c.fault.
func (c *call) check(status C.sampling_status) {
	if status == C.SAMPLING_OK {
		return
	}
	err := takeError(status, c.fault)
	if cause := c.cause.Load(); cause != nil {
		err.Cause = *cause
	}
	panic(refusal{err})
}

// fetch is for a C function that fills an array, and is first asked how long that must be.
func fetch[T any](c *call, fill func(room []T, n *C.size_t) C.sampling_status) []T {
	var n C.size_t
	c.check(fill(nil, &n))
	room := make([]T, n)
	c.check(fill(room, nil))
	return room
}
