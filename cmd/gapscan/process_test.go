package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"gapscan/internal/core/wordgen"
)

// startUnfinished starts a command whose input stays open, so that only a signal or a lost reader can end it.
func startUnfinished(f folder, line string) (command *exec.Cmd, stdin io.WriteCloser, stdout io.ReadCloser, stderr *strings.Builder) {
	command, stderr = f.command("exec "+line), new(strings.Builder)
	command.Stderr = stderr
	stdin, stdout = must(command.StdinPipe()), must(command.StdoutPipe())
	check(command.Start())
	return command, stdin, stdout, stderr
}

func awaitTemporaryFile(f folder) {
	for len(must(filepath.Glob(filepath.Join(f.path, ".gapscan-*")))) == 0 {
		time.Sleep(time.Millisecond)
	}
}

func expectOnlyEarlierResult(f folder) {
	f.t.Helper()
	if names := f.names(); !slices.Equal(names, []string{"out.bed"}) || f.read("out.bed") != "earlier" {
		f.t.Errorf("the folder holds %v, and out.bed %d bytes", names, len(f.read("out.bed")))
	}
}

func TestSignalsLeaveNothingBehind(t *testing.T) {
	t.Parallel()
	for number, diesOfIt := range map[syscall.Signal]bool{
		syscall.SIGHUP: true, syscall.SIGINT: true, syscall.SIGTERM: true, syscall.SIGQUIT: false, syscall.SIGABRT: false, syscall.SIGXCPU: false,
	} {
		if signal.Ignored(number) || number == syscall.SIGQUIT && signal.Ignored(syscall.SIGINT) {
			// A signal that is caught here is no longer ignored in the command.
			signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP, syscall.SIGINT)
		}
		f := newFolder(t)
		f.write("out.bed", "earlier")
		command, _, _, stderr := startUnfinished(f, "gapscan repeats - -o out.bed -o new.gff3.gz")
		awaitTemporaryFile(f)
		check(command.Process.Signal(number))
		status := statusOf(command.Wait())
		ended := status == 128+int(number) && !diesOfIt || command.ProcessState.Sys().(syscall.WaitStatus).Signal() == number
		if want := "gapscan: error: stopped by " + unix.SignalName(number) + "; no unfinished file was kept\n"; !ended || stderr.String() != want {
			t.Errorf("%v: %v, %s", number, command.ProcessState, stderr)
		}
		expectOnlyEarlierResult(f)
	}
}

func TestIgnoredSignalsStayIgnored(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	command, _, _, stderr := startUnfinished(f, `bash -c "trap '' HUP INT QUIT; exec gapscan repeats - -o out.bed"`)
	awaitTemporaryFile(f)
	// Signals that are pending together arrive in this order, so any of the first three would win.
	for _, number := range []syscall.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM} {
		check(command.Process.Signal(number))
	}
	if err := command.Wait(); !strings.Contains(stderr.String(), "stopped by SIGTERM") {
		t.Errorf("%v, %s", err, stderr)
	}
}

func TestDescriptorsShareTheirOffset(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	scan := "gapscan repeats -q '" + bundled("mito.fa.gz") + "'"
	want := "head\n" + f.shell("%s", scan) + "tail\n"
	f.shell("ln -s /dev/fd folder; ln -s /dev/fd/3 link")
	names := map[string]int{"/dev/fd/3": 3, "/dev/stderr": 2, "/dev/stdout": 1, "/dev//fd/./4": 4, "folder/3": 3, "link": 3}
	if runtime.GOOS == "linux" {
		names["/proc/self/fd/3"], names["/proc/thread-self/fd/3"] = 3, 3
	}
	for name, descriptor := range names {
		f.shell("{ echo head >&%d; %s -o %s; echo tail >&%[1]d; } %[1]d>out", descriptor, scan, name)
		if got := f.read("out"); got != want {
			t.Errorf("%s: got %d bytes, want %d: %.60q", name, len(got), len(want), got)
		}
	}
}

func TestFullDiskLeavesNothingBehind(t *testing.T) {
	t.Parallel()
	for _, output := range []string{"out.bed", "new.bed.gz", "new.tsv.zst"} {
		f := newFolder(t)
		f.write("out.bed", "earlier")
		said, err := f.command("ulimit -f 8; gapscan repeats --min-len 3 '" + bundled("lambda.fa.gz") + "' -o " + output).CombinedOutput()
		if statusOf(err) != exitFault || !strings.Contains(string(said), "cannot write "+output) {
			t.Errorf("%s: %v, %s", output, err, said)
		}
		expectOnlyEarlierResult(f)
	}
}

func TestEndsQuietlyWhenTheReaderLeaves(t *testing.T) {
	t.Parallel()
	command, stdin, stdout, stderr := startUnfinished(newFolder(t), "gapscan repeats --min-len 5 -")
	go func() {
		record := fasta("s", wordgen.Random(wordgen.Seeded(1), 100_000, "ACGT"))
		for err := error(nil); err == nil; {
			_, err = io.WriteString(stdin, record)
		}
	}()
	row := must(bufio.NewReader(stdout).ReadString('\n'))
	check(stdout.Close())
	if err := command.Wait(); err != nil || !strings.HasPrefix(row, "s\t") || strings.Contains(stderr.String(), "error") {
		t.Errorf("after %q: %v, %s", row, err, stderr)
	}
}

func TestNoticesALostReaderWithNothingToWrite(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("elsewhere it may take a write to notice")
	}
	t.Parallel()
	command, _, stdout, stderr := startUnfinished(newFolder(t), "gapscan repeats -")
	check(stdout.Close())
	if err := command.Wait(); err != nil || stderr.Len() > 0 {
		t.Errorf("%v, %s", err, stderr)
	}
}

func TestFilesAreCompletedAfterTheReaderLeaves(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.shell("gapscan repeats --min-len 3 '%s' -o - -o kept.bed | head -1", bundled("lambda.fa.gz"))
	if whole := f.shell("gapscan repeats --min-len 3 '%s'", bundled("lambda.fa.gz")); len(whole) < 1<<20 || f.read("kept.bed") != whole {
		t.Errorf("kept %d of %d bytes", len(f.read("kept.bed")), len(whole))
	}
}

func TestDefaultThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for granted, want := range map[string]int{"": 4, "3": 3, "64": 4, "0": 4, "many": 4} {
		t.Setenv("SLURM_CPUS_PER_TASK", granted)
		if got := defaultThreads(); got != want {
			t.Errorf("Slurm grants %q of 4 CPUs: got %d threads", granted, got)
		}
	}
}

func TestSampleName(t *testing.T) {
	for input, want := range map[string]string{
		"a/b.fa": "b", "GCF_000005845.2.fna.GZ": "GCF_000005845.2", "reads": "reads", ".fa": ".fa", "-": "stdin",
	} {
		if got := sampleName(input); got != want {
			t.Errorf("%s: got %q, want %q", input, got, want)
		}
	}
}

// TestPast32Bits needs half a minute of CPU and over a gigabyte, so it runs only with GAPSCAN_HUGE=1.
func TestPast32Bits(t *testing.T) {
	if os.Getenv("GAPSCAN_HUGE") == "" {
		t.Skip("set GAPSCAN_HUGE=1 to scan a record of more than 2^32 bases")
	}
	const block, blocks = 1 << 20, 1<<12 + 1
	f, rng := newFolder(t), wordgen.Seeded(1)
	command, stdin, _, stderr := startUnfinished(f, "gapscan repeats --min-len 40 - -o out.tsv -o out.bed -o out.gff3")
	must(io.WriteString(stdin, ">huge\n"))
	line := append(make([]byte, block), '\n')
	for range blocks {
		for i := 0; i < block; i += 32 {
			for j, bits := 0, rng.Uint64(); j < 32; j, bits = j+1, bits>>2 {
				line[i+j] = "ACGT"[bits&3]
			}
		}
		must(stdin.Write(line))
	}
	unit := string(wordgen.Random(rng, 50, "ACGT"))
	must(io.WriteString(stdin, "N"+unit+"NNNNNNN"+unit+"\n"))
	check(stdin.Close())
	if err := command.Wait(); err != nil {
		t.Fatalf("%v, %s", err, stderr)
	}
	t.Log(stderr)
	for name, want := range map[string]string{
		"out.tsv":  "\nhuge\t4296015873\t4296015980\tdirect\t57\t50\t7\tordinary\t1.8771\n",
		"out.bed":  "huge\t4296015873\t4296015980\tdirect_c50_g7\t50\t.\t4296015873\t4296015980\t0,114,178\t2\t50,50\t0,57\n",
		"out.gff3": "\t4296015931\t4296015980\t.\t+\t.\tParent=huge:4296015874:direct_c50_g7\n",
	} {
		if got := f.read(name); !strings.HasSuffix(got, want) {
			t.Errorf("%s ends with %q", name, got[max(len(got)-200, 0):])
		}
	}
	if rows := len(columns(f.read("out.tsv"))); rows != 1 {
		t.Errorf("found %d repeats, planted one", rows)
	}
}
