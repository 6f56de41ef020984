package sampling

// #include "bridge.h"
import "C"

import (
	"errors"
	"fmt"
)

// Status is a kind of failure. Test for one with [errors.Is].
type Status int32

// The kinds of failure. A later library may add others.
const (
	ErrInvalidArgument  Status = C.SAMPLING_INVALID_ARGUMENT
	ErrInvalidOption    Status = C.SAMPLING_INVALID_OPTION // an unknown key, a wrong type or a value out of range
	ErrInvalidState     Status = C.SAMPLING_INVALID_STATE  // calls in the wrong order, or an object closed or in use
	ErrOutOfMemory      Status = C.SAMPLING_OUT_OF_MEMORY
	ErrLimitExceeded    Status = C.SAMPLING_LIMIT_EXCEEDED // a stated limit of size or of attempts
	ErrAborted          Status = C.SAMPLING_ABORTED        // a callback failed, or the context is done
	ErrBadStart         Status = C.SAMPLING_BAD_START      // a chain has no start of positive density
	ErrBadDensity       Status = C.SAMPLING_BAD_DENSITY    // +Inf, improper, or above its envelope
	ErrBadDesign        Status = C.SAMPLING_BAD_DESIGN     // a lonely PSU, or an infeasible allocation or calibration
	ErrNumericalFailure Status = C.SAMPLING_NUMERICAL_FAILURE
	ErrIOFailure        Status = C.SAMPLING_IO_FAILURE
	ErrBadFormat        Status = C.SAMPLING_BAD_FORMAT
	ErrInternal         Status = C.SAMPLING_INTERNAL
)

var (
	// ErrReject is for a callback to return without ending the call. From a density it means zero density, from a
	// bootstrap statistic that it is undefined for those rows, and from a [NeighborsFunc] that the node cannot be
	// listed. From a callback that cannot reject, such as an integrand, it makes the call fail.
	ErrReject = errors.New("sampling: rejected by a callback")

	// ErrClosed is the cause of an [ErrInvalidState] for an object that is closed, or is a zero value.
	ErrClosed = errors.New("object is closed")

	// ErrVersion is the cause of an [ErrInvalidState] from every call, if the library is of another major version.
	ErrVersion = errors.New("wrong major version")
)

var statusNames = map[Status]string{
	ErrInvalidArgument:  "invalid argument",
	ErrInvalidOption:    "invalid option",
	ErrInvalidState:     "invalid state",
	ErrOutOfMemory:      "out of memory",
	ErrLimitExceeded:    "limit exceeded",
	ErrAborted:          "aborted",
	ErrBadStart:         "bad start",
	ErrBadDensity:       "bad density",
	ErrBadDesign:        "bad design",
	ErrNumericalFailure: "numerical failure",
	ErrIOFailure:        "I/O failure",
	ErrBadFormat:        "bad format",
	ErrInternal:         "internal error",
}

func (s Status) Error() string {
	if name, ok := statusNames[s]; ok {
		return "sampling: " + name
	}
	return fmt.Sprintf("sampling: status %d", int32(s))
}

// Error is the failure of a call.
type Error struct {
	Status  Status
	Message string // names what is wrong and, where there is one, the mend
	Cause   error  // the error of a callback or a context, ErrClosed, ErrVersion, or nil
}

func (e *Error) Error() string {
	if e.Cause == nil {
		return "sampling: " + e.Message
	}
	return fmt.Sprintf("sampling: %s (%v)", e.Message, e.Cause)
}

// Unwrap returns the status and any cause.
func (e *Error) Unwrap() []error {
	if e.Cause == nil {
		return []error{e.Status}
	}
	return []error{e.Status, e.Cause}
}

// PanicError is what a call panics with after one of its callbacks did.
type PanicError struct {
	Value any    // what the callback passed to panic
	Stack []byte // the callback's stack at that time
}

func (p *PanicError) Error() string {
	return fmt.Sprintf("sampling: a callback panicked: %v\n\n%s", p.Value, p.Stack)
}

// Unwrap returns the value if that is an error.
func (p *PanicError) Unwrap() error {
	err, _ := p.Value.(error)
	return err
}

// takeError frees the library's error, which is nil if there was no memory for one.
func takeError(status C.sampling_status, fault *C.sampling_error) *Error {
	if fault == nil {
		return &Error{Status: Status(status), Message: statusNames[Status(status)]}
	}
	defer C.sampling_error_free(fault)
	return &Error{Status: Status(C.sampling_error_status(fault)), Message: C.GoString(C.sampling_error_message(fault))}
}
