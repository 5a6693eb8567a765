package results

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// read returns a file's lines without their times.
func read(t *testing.T, path string) (lines []string) {
	t.Helper()
	contents, err := os.ReadFile(path)
	must(t, err)
	reader := csv.NewReader(strings.NewReader(string(contents)))
	reader.FieldsPerRecord = -1
	records, err := reader.ReadAll()
	must(t, err)
	for _, record := range records {
		lines = append(lines, strings.Join(record[1:], "|"))
	}
	return lines
}

const columns = "kind|step|title|nickname|score|verdict|round|answer|votes_1|votes_2|votes_3|votes_4|votes_5|command"

func TestRowsAreAppendedAsTextAfterACrash(t *testing.T) {
	path := filepath.Join(t.TempDir(), "results.csv")
	must(t, os.WriteFile(path, append(header(), "noon,entry,cut sh"...), 0o600))
	log, err := Open(path)
	must(t, err)
	log.Add(Row{Kind: "entry", Step: 2, Title: "=1+1", Nickname: "@a\x1b[2J", Score: 12.5, Command: "boxcar solve"})
	log.Add(Row{Kind: "vote", Step: 3, Title: "\"Two\",\nlines", Round: 1, Votes: []int{0, 4}, Command: "boxcar"})
	must(t, log.Flush())
	must(t, log.Flush())
	want := []string{
		columns, "entry|cut sh", "entry|2|'=1+1|'@a?[2J|12.5|||||||||boxcar solve", `vote|3|"Two", lines||||1||0|4||||boxcar`,
	}
	if got := read(t, path); !slices.Equal(got, want) {
		t.Errorf("the file has\n%q\nwant\n%q", got, want)
	}
}

func TestAFileThatWillNotDoIsRefusedAndLeftAlone(t *testing.T) {
	folder := t.TempDir()
	other := filepath.Join(folder, "lecture.toml")
	must(t, os.WriteFile(other, []byte("[[step]]"), 0o600))
	for path, want := range map[string]string{
		other: "something other than", folder: "not an ordinary file",
		filepath.Join(folder, "none", "r.csv"): "could not write",
	} {
		if _, err := Open(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", path, err, want)
		}
	}
	if contents, _ := os.ReadFile(other); string(contents) != "[[step]]" {
		t.Errorf("the other file has become %q", contents)
	}
}

func TestAFailedWriteIsReportedAndTriedAgain(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "class")
	path := filepath.Join(folder, "results.csv")
	must(t, os.Mkdir(folder, 0o700))
	log, err := Open(path)
	must(t, err)
	must(t, os.RemoveAll(folder))
	log.Add(Row{Kind: "first"})
	if log.Flush() == nil || log.Failure() == nil {
		t.Fatal("a write to a folder that is gone was not reported")
	}
	must(t, os.Mkdir(folder, 0o700))
	log.Add(Row{Kind: "second"})
	must(t, log.Flush())
	must(t, log.Failure())
	if got := read(t, path); len(got) != 3 || got[0] != columns || !strings.HasPrefix(got[1], "first|") {
		t.Errorf("the file has %q", got)
	}
}
