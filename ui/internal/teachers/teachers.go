// Package teachers reads teachers' public keys from a file like OpenSSH's authorized_keys.
package teachers

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/crypto/ssh"

	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
)

const remedy = "give a file such as id_ed25519.pub, with one key on each line"

// List is what a file of keys comes to.
type List struct {
	Keys []ssh.PublicKey
	// Warnings name the lines that were skipped, and say why.
	Warnings []string
}

// Load reads a file. A line with a condition that boxcar does not enforce is skipped, or
// its key would teach where its owner meant it not to.
func Load(path string) (List, error) { return textfile.Load(path, parse) }

func parse(data []byte) (List, error) {
	data, err := textfile.Decode(data)
	if err != nil {
		return List{}, err
	}
	var list List
	var revoked []ssh.PublicKey
	for i, line := range strings.Split(string(data), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		key, options, err := parseLine(line)
		if err != nil {
			return List{}, fmt.Errorf("line %d is not a public key: %s", i+1, remedy)
		}
		options = slices.DeleteFunc(options, alwaysHolds)
		switch {
		case len(options) == 0:
			list.Keys = append(list.Keys, key)
		case options[0] == "@revoked":
			revoked = append(revoked, key)
			list.Warnings = append(list.Warnings, fmt.Sprintf("line %d is skipped: its key is @revoked", i+1))
		default:
			name, _, _ := strings.Cut(options[0], "=")
			list.Warnings = append(list.Warnings, fmt.Sprintf(
				"line %d is skipped: boxcar does not enforce %s; list the key without options to let it teach",
				i+1, plain.Quote(name)))
		}
	}
	for _, bad := range revoked {
		list.Keys = slices.DeleteFunc(list.Keys, func(key ssh.PublicKey) bool {
			return bytes.Equal(key.Marshal(), bad.Marshal())
		})
	}
	if len(list.Keys)+len(list.Warnings) == 0 {
		return List{}, errors.New("there is no key in it: " + remedy)
	}
	return list, nil
}

// parseLine takes a marker such as @revoked, which may have hosts after it, as the only option.
func parseLine(line string) (key ssh.PublicKey, options []string, err error) {
	if line[0] != '@' {
		key, _, options, _, err = ssh.ParseAuthorizedKey([]byte(line))
		return key, options, err
	}
	marker := strings.Fields(line)[0]
	key, _, _, _, err = ssh.ParseAuthorizedKey([]byte(line[len(marker):]))
	return key, []string{marker}, err
}

// alwaysHolds reports whether an option forbids what no visitor can do anyway.
func alwaysHolds(option string) bool {
	forbidden := []string{"no-port-forwarding", "no-agent-forwarding", "no-x11-forwarding", "no-user-rc"}
	return slices.Contains(forbidden, strings.ToLower(option))
}
