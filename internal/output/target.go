package output

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// Stdout is the name that stands for standard output.
const Stdout = "-"

const maxLinks = 40

// Target is the place that an output's name leads to.
type Target struct {
	Name string // as the user gave it

	path       string      // with links followed, so that a link is written through and not replaced
	info       fs.FileInfo // nil if nothing is there yet
	streamed   bool        // a pipe, a device or an open descriptor, which cannot be renamed
	descriptor int         // this process's, or -1
}

// Resolve finds where name leads, without creating anything.
func Resolve(name string) (Target, error) {
	t := Target{Name: name, descriptor: unix.Stdout}
	var err error
	if name != Stdout {
		if t.path, err = followLinks(name); err != nil {
			return t, writeError(name, err)
		}
		t.descriptor = ownDescriptor(t.path)
	}
	if t.descriptor >= 0 {
		t.info, err = statDescriptor(t.descriptor)
	} else if t.info, err = os.Stat(t.path); errors.Is(err, fs.ErrNotExist) {
		return t, nil
	}
	if err == nil && t.info.IsDir() {
		err = unix.EISDIR
	}
	if err != nil {
		return t, writeError(t.String(), err)
	}
	t.streamed = t.descriptor >= 0 || isDescriptor(t.path) || !t.info.Mode().IsRegular()
	return t, nil
}

// followLinks returns the path that name leads to, whether or not it exists. It
// stops at the name of a descriptor: the file behind that one is already open.
func followLinks(name string) (string, error) {
	for range maxLinks {
		if isDescriptor(name) {
			return name, nil
		}
		folder, base := filepath.Split(name)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", err
		}
		name = filepath.Join(folder, base)
		link, err := os.Readlink(name)
		if err != nil || isDescriptor(name) {
			return name, nil // Stat reports any fault but that this is no link
		}
		if name = link; !filepath.IsAbs(link) {
			name = folder + "/" + link
		}
	}
	return "", unix.ELOOP
}

// openStream opens a target that is streamed.
func (t Target) openStream() (*os.File, error) {
	if t.descriptor >= 0 {
		return duplicate(t.descriptor)
	}
	// Another process's offset cannot be shared, but appending keeps what it has written.
	return os.OpenFile(t.path, os.O_WRONLY|os.O_APPEND, 0)
}

// IsStdout reports whether t is standard output, under any of its names.
func (t Target) IsStdout() bool { return t.descriptor == unix.Stdout }

// IsTerminal reports whether t is an open descriptor of a terminal.
func (t Target) IsTerminal() bool { return term.IsTerminal(t.descriptor) }

func (t Target) String() string {
	if t.Name == Stdout {
		return "standard output"
	}
	return t.Name
}

// Overwrites reports whether writing t would change the regular file or feed the named pipe that input describes.
func (t Target) Overwrites(input fs.FileInfo) bool {
	return t.info != nil && input.Mode()&(fs.ModeDevice|fs.ModeSocket) == 0 && os.SameFile(t.info, input)
}

// Collides reports whether two outputs would mix, or one replace the other.
func (t Target) Collides(other Target) bool {
	if t.IsStdout() && other.IsStdout() {
		return true
	}
	if t.info != nil || other.info != nil {
		return other.info != nil && t.Overwrites(other.info)
	}
	folder, _ := os.Stat(filepath.Dir(t.path)) // followLinks has found both folders
	otherFolder, _ := os.Stat(filepath.Dir(other.path))
	return os.SameFile(folder, otherFolder) && filepath.Base(t.path) == filepath.Base(other.path)
}
