package sampling

import (
	"runtime"
	"sync"
)

// A handle owns a C pointer, and keeps Go from using it after its free, or during a change.
//
// A use ends with release, so the handle is reachable until C returns and needs no runtime.KeepAlive. Conflicts are
// refused and not waited for, since a callback would wait for its own caller.
type handle[P any] struct {
	pointer P
	name    string
	scope   *scope // of the callbacks that the C object keeps, if any

	mutex    sync.Mutex
	users    int
	changing bool
	closed   bool
	free     func() // nil once it has run, and if the pointer is not for close to free
	cleanup  runtime.Cleanup
}

func newHandle[P any](name string, pointer P, free func(P)) *handle[P] {
	h := &handle[P]{pointer: pointer, name: name, free: func() { free(pointer) }}
	h.cleanup = runtime.AddCleanup(h, free, pointer)
	return h
}

// newCallingHandle is for an object that keeps the callbacks that the call has bound.
func newCallingHandle[P any](c *call, name string, pointer P, free func(P)) *handle[P] {
	kept := c.keepScope()
	cells := kept.cells // a cleanup must not reach the callbacks, which may reach the handle
	h := newHandle(name, pointer, func(pointer P) {
		free(pointer)
		cells.free()
	})
	h.scope = kept
	return h
}

func (h *handle[P]) acquire(change bool) *Error {
	if h == nil {
		return &Error{Status: ErrInvalidState, Message: "A zero value cannot be used.", Cause: ErrClosed}
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.closed {
		return &Error{Status: ErrInvalidState, Message: "The " + h.name + " can no longer be used.", Cause: ErrClosed}
	}
	if h.changing || change && h.users > 0 {
		return &Error{Status: ErrInvalidState, Message: "The " + h.name + " is in the middle of a call. " +
			"Use it neither twice in a call, nor from that call's callbacks, nor from two goroutines at once."}
	}
	h.users++
	h.changing = change
	return nil
}

func (h *handle[P]) release() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.users--
	h.changing = false
	h.freeIfDue()
}

func (h *handle[P]) close() error {
	if h != nil {
		h.mutex.Lock()
		defer h.mutex.Unlock()
		h.closed = true
		h.freeIfDue()
	}
	return nil
}

func (h *handle[P]) freeIfDue() {
	if h.closed && h.users == 0 && h.free != nil {
		h.cleanup.Stop()
		h.free()
		h.free = nil
	}
}

// read lends the pointer, as const, until the call ends.
func (h *handle[P]) read(c *call) P { return h.use(c, false) }

// change lends the pointer to this call alone, and routes the object's callbacks to it.
func (h *handle[P]) change(c *call) P {
	pointer := h.use(c, true)
	if h.scope != nil {
		h.scope.enter(c)
	}
	return pointer
}

func (h *handle[P]) use(c *call, change bool) P {
	if err := h.acquire(change); err != nil {
		panic(refusal{err})
	}
	c.onExit(h.release)
	return h.pointer
}

// share leaves the free to the garbage collector, and returns a way to read the object that outlasts close.
// The object must be immutable.
func (h *handle[P]) share(c *call) func(*call) P {
	h.read(c)
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.free = nil
	return func(c *call) P {
		c.onExit(func() { runtime.KeepAlive(h) })
		return h.pointer
	}
}

// revoke closes a borrowed handle, and waits for any goroutine that is still using it.
func (h *handle[P]) revoke() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.closed = true
	for h.users > 0 {
		h.mutex.Unlock()
		runtime.Gosched()
		h.mutex.Lock()
	}
}

// inspect reads an object for a method that has no error result.
func inspect[P, T any](h *handle[P], f func(P) T) T {
	return must(get(func(c *call) T { return f(h.read(c)) }))
}
