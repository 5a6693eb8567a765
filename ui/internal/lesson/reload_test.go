package lesson

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"boxcar/ui/internal/views"
)

func TestALessonIsReadAgainWhenItsFilesAreSaved(t *testing.T) {
	folder := t.TempDir()
	path, problem := filepath.Join(folder, "lecture.toml"), filepath.Join(folder, "spring.toml")
	lesson, err := Open(write(t, path, "[[step]]\ntext = 'One.'"), views.Default())
	if err != nil {
		t.Fatal(err)
	}
	first := lesson.Latest()
	settled := func() *Version {
		lesson.watcher.poll()
		lesson.watcher.poll()
		return lesson.Latest()
	}

	// An editor empties the file, and then writes it.
	write(t, path, "")
	lesson.watcher.poll()
	write(t, path, "[[step]]\ntext = 'One.'")
	if settled() != first {
		t.Error("a file with the same contents made a new version")
	}

	// Another renames a new file over it.
	if err := os.Rename(write(t, path+"~", "[[step]]\ntext = 'Two.'"), path); err != nil {
		t.Fatal(err)
	}
	second := settled()
	if second.Err != nil || second.Lesson.Steps[0].Text != "Two." || first.Next(t.Context()) != second {
		t.Fatalf("%+v", second)
	}

	write(t, path, "[[step]]\ntext = 'Three.'\nproblem = 'spring.toml'")
	if v := settled(); v.Lesson != second.Lesson || v.Err == nil || !strings.Contains(v.Err.Error(), "line 3: ") {
		t.Errorf("a missing problem file gives %+v", v)
	}
	for _, name := range []string{"spring", "coil"} {
		write(t, problem, strings.Replace(spring, "spring", name, 1))
		if v := settled(); v.Err != nil || v.Lesson.Steps[0].Scene.System.Name != name {
			t.Errorf("after the %s is saved: %+v", name, v)
		}
	}
	if first.Next(t.Context()) != lesson.Latest() || first.Lesson.Steps[0].Text != "One." {
		t.Error("an old version must lead to the latest, and stay as it was")
	}
}

func TestABuiltInLessonHasOneVersion(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	Tour().Watch(ctx)
	cancel()
	if v := Tour().Latest(); v.Lesson != Tour() || v.Next(ctx) != nil {
		t.Errorf("%+v", v)
	}
}
