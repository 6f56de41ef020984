package sampling

// #include "bridge.h"
import "C"

import (
	"runtime/cgo"
	"sync/atomic"
	"unsafe"
	"weak"
)

// A scope is a set of callbacks that serve one call at a time, so that a failure reaches the call that caused it.
// Targets, options and distributions of callbacks are therefore built in C anew for each call or sampler.
type scope struct {
	current  atomic.Pointer[call]
	bindings []*binding
	teams    []*scope
	cells    *cells
}

// A binding is what a `user` pointer stands for.
type binding struct {
	callbacks any
	scope     *scope
}

// cells are `user` pointers: C memory that holds a cgo.Handle of a weak pointer to a binding. A strong one would keep
// for ever any sampler that its own callbacks refer to.
type cells struct{ users []unsafe.Pointer }

func newScope() *scope { return &scope{cells: new(cells)} }

// bind returns a `user` pointer for the callbacks.
func (s *scope) bind(callbacks any) unsafe.Pointer {
	b := &binding{callbacks, s}
	s.bindings = append(s.bindings, b)
	user := C.malloc(C.sizeof_uintptr_t)
	*(*cgo.Handle)(user) = cgo.NewHandle(weak.Make(b))
	s.cells.users = append(s.cells.users, user)
	return user
}

// bound undoes bind. The call that has entered the scope keeps the binding alive. It is nil only for an object that a
// finalizer has brought back, since weak pointers are cleared before those run.
func bound(user unsafe.Pointer) *binding {
	return (*(*cgo.Handle)(user)).Value().(weak.Pointer[binding]).Value()
}

func freeCell(user unsafe.Pointer) {
	(*(*cgo.Handle)(user)).Delete()
	C.free(user)
}

func (s *cells) free() {
	for _, user := range s.users {
		freeCell(user)
	}
}

// enter routes the scope's callbacks to the call. Only a team's scope can be taken, as a handle guards each other one.
func (s *scope) enter(c *call) {
	if s.current.Load() != c {
		if !s.current.CompareAndSwap(nil, c) {
			refuse(ErrInvalidState, "The team is in the middle of a call, and serves one at a time.")
		}
		c.onExit(func() { s.current.Store(nil) })
	}
	for _, team := range s.teams {
		team.enter(c)
	}
}

// scope returns the call's own, which ends with it unless it is kept.
func (c *call) scope() *scope {
	if c.own == nil {
		c.own = newScope()
		c.own.enter(c)
		c.onExit(func() {
			if c.own != nil {
				c.own.cells.free()
			}
		})
	}
	return c.own
}

func (c *call) bind(callbacks any) unsafe.Pointer { return c.scope().bind(callbacks) }

// keepScope hands over the call's scope, and the duty to free its cells.
func (c *call) keepScope() *scope {
	kept := c.scope()
	c.own = nil
	return kept
}
