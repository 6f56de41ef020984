// Package sampling draws samples from populations and from distributions, through libsampling.
//
// Methods, option keys, statistics and columns go by the names of the C API, whose headers are the reference.
// Indices count from 0. A matrix is a flat slice, row after row, and points lie one after another. A nil slice stands
// for an array that is not given. No slice is kept after a call, or may change during it.
//
// # Errors
//
// A failure is an [*Error], which matches a [Status] under [errors.Is]. A method that has no error result panics with
// that error instead, which only misuse can cause, such as a call after Close.
//
// # Callbacks
//
// A callback that returns an error ends the call, whose error then matches both [ErrAborted] and the callback's own.
// [ErrReject] is the exception. A context that is done ends the call in the same way. A panic is caught before it
// reaches C, and raised again on the calling goroutine as a [*PanicError]. A callback must not call [runtime.Goexit],
// as testing's Fatal does: C cannot be unwound, so that ends the program.
//
// A callback's slices are reused once it returns, and its [*RNG] is closed. With the option "threads" other than 1,
// callbacks run on several goroutines at once.
//
// # Objects
//
// Close frees an object's memory, and the garbage collector does so for one that is never closed. The collector cannot
// see how large that memory is, so close large objects. Objects may be closed in any order, more than once, and while
// in use, in which case the calls under way finish first.
//
// Calls that only read an object may run concurrently. One that changes it, as drawing changes a generator, must be
// alone: an overlap, from a callback or from another goroutine, is refused with [ErrInvalidState].
package sampling

// #cgo pkg-config: sampling
import "C"
