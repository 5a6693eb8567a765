// Package teachers reads teachers' public keys from a file like OpenSSH's authorized_keys.
package teachers

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"golang.org/x/crypto/ssh"

	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
)

const remedy = "give a file such as id_ed25519.pub, with one key on each line"

// List is the contents of a file of keys.
type List struct {
	Keys []ssh.PublicKey
	// Warnings name the lines that were skipped, and say why.
	Warnings []string
}

// Load reads a file. It skips a line with a restriction that boxcar does not enforce,
// because otherwise the key would teach in cases that its owner has ruled out.
func Load(path string) (List, error) { return textfile.Load(path, parse) }

func parse(data []byte) (List, error) {
	data, err := textfile.Decode(data)
	if err != nil {
		return List{}, err
	}
	if bytes.Contains(data, []byte("BEGIN SSH2 PUBLIC KEY")) {
		return List{}, errors.New(`it has a key in PuTTY's form (RFC 4716): convert that with "ssh-keygen -i -f FILE"`)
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
		if slices.Contains(options, "@revoked") {
			revoked = append(revoked, key)
		}
		if err := cmp.Or(checkOptions(options), CheckCertificate(key)); err != nil {
			list.Warnings = append(list.Warnings, fmt.Sprintf("line %d is skipped: %v", i+1, err))
			continue
		}
		list.Keys = append(list.Keys, key)
	}
	for _, bad := range revoked {
		list.Keys = slices.DeleteFunc(list.Keys, func(key ssh.PublicKey) bool { return revokes(bad, key) })
	}
	if len(list.Keys)+len(list.Warnings) == 0 {
		return List{}, errors.New("there is no key in it: " + remedy)
	}
	return list, nil
}

// checkOptions returns the reason why a key with these options may not teach, if there is one.
func checkOptions(options []string) error {
	for _, option := range options {
		if option == "@revoked" {
			return errors.New("its key is @revoked")
		}
		if !alwaysHolds(option) {
			name, _, _ := strings.Cut(option, "=")
			return fmt.Errorf("boxcar does not enforce %s; list the key without options to let it teach", plain.Quote(name))
		}
	}
	return nil
}

// CheckCertificate returns the reason why a certificate may not teach now. A plain key gives nil.
func CheckCertificate(key ssh.PublicKey) error {
	const instead = "list the plain key to let it teach"
	certificate, isCertificate := key.(*ssh.Certificate)
	now := uint64(time.Now().Unix())
	switch {
	case !isCertificate:
		return nil
	case now >= certificate.ValidBefore:
		return errors.New("its certificate has expired; renew it, or " + instead)
	case now < certificate.ValidAfter:
		return errors.New("its certificate is not valid yet; " + instead)
	case len(certificate.CriticalOptions) > 0:
		name := slices.Min(slices.Collect(maps.Keys(certificate.CriticalOptions)))
		return fmt.Errorf("boxcar does not enforce its certificate's %s; %s", plain.Quote(name), instead)
	}
	return nil
}

// revokes reports whether a revoked key is this key, or the key that this certificate is for.
func revokes(revoked, key ssh.PublicKey) bool {
	if certificate, isCertificate := key.(*ssh.Certificate); isCertificate && revokes(revoked, certificate.Key) {
		return true
	}
	return bytes.Equal(key.Marshal(), revoked.Marshal())
}

// parseLine reads one key. It returns a marker such as @revoked as the line's only option.
func parseLine(line string) (key ssh.PublicKey, options []string, err error) {
	if line[0] != '@' {
		key, _, options, _, err = ssh.ParseAuthorizedKey([]byte(line))
		return key, options, err
	}
	marker := strings.Fields(line)[0]
	key, _, _, _, err = ssh.ParseAuthorizedKey([]byte(line[len(marker):]))
	return key, []string{marker}, err
}

// alwaysHolds reports whether an option forbids only something that no visitor can do anyway.
func alwaysHolds(option string) bool {
	forbidden := []string{"no-port-forwarding", "no-agent-forwarding", "no-x11-forwarding", "no-user-rc"}
	return slices.Contains(forbidden, strings.ToLower(option))
}
