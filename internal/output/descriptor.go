package output

import (
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"
)

var standardNames = map[string]int{"/dev/stdin": 0, "/dev/stdout": 1, "/dev/stderr": 2}

// descriptorOf returns the number of the descriptor that path names, or -1, and whether it is this process's.
func descriptorOf(path string) (number int, own bool) {
	if number, ok := standardNames[path]; ok {
		return number, true
	}
	folder, base := filepath.Split(path)
	number, err := strconv.Atoi(base)
	if err != nil || number < 0 || number > 1<<30 {
		return -1, false
	}
	inProcess := func(process string) bool {
		main, _ := filepath.Match("/proc/"+process+"/fd/", folder)
		thread, _ := filepath.Match("/proc/"+process+"/task/*/fd/", folder)
		return main || thread
	}
	self, _ := os.Readlink("/proc/self") // in a container it need not be the process's own idea of its number
	switch {
	case folder == "/dev/fd/", inProcess("self"), inProcess("thread-self"), inProcess(self):
		return number, true
	case inProcess("*"):
		return number, false
	}
	return -1, false
}

func isDescriptor(path string) bool {
	number, _ := descriptorOf(path)
	return number >= 0
}

// ownDescriptor returns the number of this process's descriptor that path names, or -1.
func ownDescriptor(path string) int {
	if number, own := descriptorOf(path); own {
		return number
	}
	return -1
}

// duplicate returns a file that shares the descriptor's offset, as one that was opened by name would not.
func duplicate(descriptor int) (*os.File, error) {
	twin, err := unix.FcntlInt(uintptr(descriptor), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(twin), "descriptor"), nil
}

// statDescriptor describes a descriptor that the process was given to write to. One
// that closes on exec was not given: Go's runtime opened it.
func statDescriptor(descriptor int) (fs.FileInfo, error) {
	flags, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFD, 0)
	mode, _ := unix.FcntlInt(uintptr(descriptor), unix.F_GETFL, 0)
	if err != nil || flags&unix.FD_CLOEXEC != 0 || mode&unix.O_ACCMODE == unix.O_RDONLY {
		return nil, unix.EBADF
	}
	file, err := duplicate(descriptor)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // nothing was written
	return file.Stat()
}
