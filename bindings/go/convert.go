package sampling

// #include "bridge.h"
import "C"

import (
	"math"
	"slices"
	"strings"
	"unsafe"
)

// maxElements is the library's limit on an array.
const maxElements = min(1<<40, math.MaxInt/8)

func size(name string, n int) C.size_t {
	if n < 0 {
		refuse(ErrInvalidArgument, "%s is %d; it must not be negative.", name, n)
	}
	return C.size_t(n)
}

func length[T any](values []T) C.size_t { return C.size_t(len(values)) }

// product is the number of elements in an array of that shape.
func product(name string, extents ...int) int {
	n := 1
	for _, extent := range extents {
		if size(name, extent) > 0 && n > maxElements/extent {
			refuse(ErrLimitExceeded, "%s is %v, above the limit of %d values.", name, extents, maxElements)
		}
		n *= extent
	}
	return n
}

// probedElements is the least length for which allocate asks the system first.
const probedElements = 1 << 24

// allocate makes room for a result of that shape. The library has yet to check it, and a failure of make would end the
// program.
func allocate[T float64 | int64](name string, extents ...int) []T {
	n := product(name, extents...)
	if n >= probedElements {
		room := C.calloc(C.size_t(n), C.sizeof_double)
		if room == nil {
			refuse(ErrOutOfMemory, "%s is %v, which needs more memory than there is.", name, extents)
		}
		C.free(room)
	}
	return make([]T, n)
}

// exactly returns the values if there are n of them.
func exactly[T any](name string, values []T, n int) []T {
	if len(values) != n {
		refuse(ErrInvalidArgument, "%s has length %d, but must have %d.", name, len(values), n)
	}
	return values
}

// optional is exactly for an array that may be nil.
func optional[T any](name string, values []T, n int) []T {
	if values == nil {
		return nil
	}
	return exactly(name, values, n)
}

// rowsOf is the number of rows in a matrix of that width.
func rowsOf(name string, values []float64, width int) int {
	if width < 1 || len(values)%width != 0 {
		refuse(ErrInvalidArgument, "%s has length %d, which is not a multiple of %d.", name, len(values), width)
	}
	return len(values) / width
}

// reals, ints and octets give NULL for a nil slice, and for no other.
func reals(values []float64) *C.double { return (*C.double)(unsafe.SliceData(values)) }
func ints(values []int64) *C.int64_t   { return (*C.int64_t)(unsafe.SliceData(values)) }
func octets(values []byte) *C.uint8_t  { return (*C.uint8_t)(unsafe.SliceData(values)) }

// A view is C's own memory, which must not reach the user.
func viewReals(first *C.double, n C.size_t) []float64 { return unsafe.Slice((*float64)(first), n) }
func viewInts(first *C.int64_t, n C.size_t) []int64   { return unsafe.Slice((*int64)(first), n) }
func viewOctets(first *C.uint8_t, n C.size_t) []byte  { return unsafe.Slice((*byte)(first), n) }

func copyInts(first *C.int64_t, n C.size_t) []int64 { return slices.Clone(viewInts(first, n)) }

// copyReals gives nil for NULL.
func copyReals(first *C.double, n C.size_t) []float64 {
	if first == nil {
		return nil
	}
	return slices.Clone(viewReals(first, n))
}

// collect lists what C has at each index below n.
func collect[T any](n C.size_t, at func(C.size_t) T) []T {
	items := make([]T, n)
	for i := range n {
		items[i] = at(i)
	}
	return items
}

func copyTexts(n C.size_t, at func(C.size_t) *C.char) []string {
	return collect(n, func(i C.size_t) string { return C.GoString(at(i)) })
}

func flag(on bool) int64 {
	if on {
		return 1
	}
	return 0
}

// text is a C string in Go's memory, for an argument.
func text(s string) *C.char {
	if strings.ContainsRune(s, 0) {
		refuse(ErrInvalidArgument, "%q contains a NUL character.", s)
	}
	terminated := make([]byte, len(s)+1)
	copy(terminated, s)
	return (*C.char)(unsafe.Pointer(&terminated[0]))
}
