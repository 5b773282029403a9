//go:build !linux

package batch

import "golang.org/x/sys/unix"

// growMapping copies, so for a moment the record is held twice.
func growMapping(mapping []byte, size int) ([]byte, error) {
	grown, err := copyToMapping(mapping, size)
	if err != nil {
		return nil, err
	}
	return grown, unix.Munmap(mapping)
}
