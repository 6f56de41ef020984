package sampling

// #include "bridge.h"
import "C"

import (
	"encoding"
	"slices"
)

// A serializer writes the bytes of an object.
type serializer func(c *call, out **C.sampling_bytes) C.sampling_status

// bytes last until the call ends.
func (c *call) bytes(serialize serializer) *C.sampling_bytes {
	var out *C.sampling_bytes
	c.check(serialize(c, &out))
	c.onExit(func() { C.sampling_bytes_free(out) })
	return out
}

func marshal(serialize serializer) ([]byte, error) {
	return get(func(c *call) []byte {
		bytes := c.bytes(serialize)
		return slices.Clone(viewOctets(C.sampling_bytes_data(bytes), C.sampling_bytes_size(bytes)))
	})
}

func save(serialize serializer, path string) error {
	return do(func(c *call) { c.check(C.sampling_bytes_save(c.bytes(serialize), text(path), &c.fault)) })
}

func load[T any, P interface {
	*T
	encoding.BinaryUnmarshaler
}](path string) (*T, error) {
	data, err := marshal(func(c *call, out **C.sampling_bytes) C.sampling_status {
		return C.sampling_bytes_load(text(path), out, &c.fault)
	})
	if err != nil {
		return nil, err
	}
	object := new(T)
	if err := P(object).UnmarshalBinary(data); err != nil {
		return nil, err
	}
	return object, nil
}
