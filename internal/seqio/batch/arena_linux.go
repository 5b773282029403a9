package batch

import "golang.org/x/sys/unix"

// growMapping moves page tables, not bytes.
func growMapping(mapping []byte, size int) ([]byte, error) {
	return unix.Mremap(mapping, size, unix.MREMAP_MAYMOVE)
}
