package textfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"boxcar/solver/text/plain"
)

const mostBytes = 64 << 10

// Load reads a file and hands its contents to parse. Errors begin with the file's name.
func Load[T any](path string, parse func(data []byte) (T, error)) (T, error) {
	var parsed T
	data, err := read(path)
	if err == nil {
		parsed, err = parse(data)
	}
	if err != nil {
		return parsed, fmt.Errorf("%s: %w", plain.Line(path), err)
	}
	return parsed, nil
}

func read(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(err)
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, mostBytes+1))
	if err != nil {
		return nil, unreadable(err)
	}
	if len(data) > mostBytes {
		return nil, errors.New("the file is over the limit of 64 KiB: check that it is the right one")
	}
	return data, nil
}

func unreadable(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("%w: check the file's name", err)
}

// Decode returns a file's text as UTF-8, with \n at the end of each line.
func Decode(data []byte) ([]byte, error) {
	// UTF-16 is recognised by its byte-order mark, or by the zero byte in its first character, which is ASCII.
	start := string(data[:min(2, len(data))])
	if start == "\xff\xfe" || start == "\xfe\xff" || strings.Contains(start, "\x00") {
		order := unicode.LittleEndian
		if data[0] == 0 {
			order = unicode.BigEndian
		}
		decoded, err := unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data)
		if err != nil {
			return nil, fmt.Errorf("the file is not text (%w): save it as UTF-8", err)
		}
		data = decoded
	}
	text := strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a")
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ").Replace(text)
	for i, line := range strings.Split(text, "\n") {
		if !utf8.ValidString(line) || strings.ContainsRune(line, 0) {
			return nil, At(i+1, errors.New("this is neither UTF-8 nor UTF-16: save the file as UTF-8"))
		}
	}
	return []byte(norm.NFC.String(text)), nil
}
