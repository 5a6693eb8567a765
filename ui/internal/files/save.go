// Package files saves files so that nothing is lost.
package files

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"boxcar/solver/text/plain"
)

// File is one of several that are saved under one name.
type File struct {
	Suffix   string // such as ".png"
	Contents []byte
}

// SaveNew saves the files in a folder, and returns their absolute paths. It names them stem-N, with the lowest N that
// is free for all of them. It saves all of them or none.
func SaveNew(folder, stem string, files []File) ([]string, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return nil, fmt.Errorf("could not save (%w): start boxcar in a folder that exists", err)
	}
	for n := 1; ; n++ {
		var paths []string
		var err error
		for _, file := range files {
			path := filepath.Join(folder, stem+"-"+strconv.Itoa(n)+file.Suffix)
			if err = Create(path, file.Contents, 0o666); err != nil {
				break
			}
			paths = append(paths, path)
		}
		if err == nil {
			return paths, nil
		}
		for _, path := range paths {
			_ = os.Remove(path)
		}
		if !errors.Is(err, fs.ErrExist) {
			return nil, failure(folder, err)
		}
	}
}

// Replace writes a file. If that fails, what was there before is still there.
func Replace(path string, contents []byte) error {
	draft := filepath.Join(filepath.Dir(path), ".boxcar-"+rand.Text())
	err := Create(draft, contents, 0o666)
	if err == nil {
		if err = os.Rename(draft, path); err != nil {
			_ = os.Remove(draft)
		}
	}
	if err != nil {
		return failure(path, err)
	}
	return nil
}

// Create writes a file that does not exist yet, whole or not at all.
func Create(path string, contents []byte, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = file.Write(contents)
	if err = cmp.Or(err, file.Close()); err != nil {
		_ = os.Remove(path)
	}
	return err
}

func failure(where string, err error) error {
	return fmt.Errorf("could not save to %s (%w): choose a folder that exists, has room and can be written to",
		plain.Line(where), cmp.Or(errors.Unwrap(err), err))
}
