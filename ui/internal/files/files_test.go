package files

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAFailedSaveLeavesNothingBehind(t *testing.T) {
	folder := t.TempDir()
	if _, err := SaveNew(folder, "run", []File{{Suffix: ".png"}, {Suffix: "/no/such.csv"}}); err == nil {
		t.Error("saving into a missing folder worked")
	}
	occupied := filepath.Join(folder, "figure.png")
	if err := os.Mkdir(occupied, 0o700); err != nil {
		t.Fatal(err)
	}
	if err := Replace(occupied, []byte("x")); err == nil {
		t.Error("a folder was replaced")
	}
	if left, _ := os.ReadDir(folder); len(left) != 1 || !left[0].IsDir() {
		t.Errorf("left behind: %v", left)
	}
}
