package classroom

import (
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	gossh "golang.org/x/crypto/ssh"

	"boxcar/solver/text/textfile"
	"boxcar/ui/internal/files"
)

// HostKey returns the key in the file, which it makes if there is none. An empty path
// stands for the usual one, in the user's config folder.
func HostKey(path string) (gossh.Signer, error) {
	if path == "" {
		folder, err := os.UserConfigDir()
		if err != nil {
			return nil, fmt.Errorf("there is no config folder for the host key (%w): name a file with --host-key", err)
		}
		path = filepath.Join(folder, "boxcar", "host_key")
	}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		data, err = makeHostKey(path)
	}
	if err != nil {
		return nil, fmt.Errorf("host key: %w: name another file with --host-key", err)
	}
	key, err := gossh.ParsePrivateKey(data)
	if err != nil {
		return nil, fmt.Errorf("host key %s is not a private key without a passphrase (%w): move it away to have a new one made", path, err)
	}
	return key, nil
}

func makeHostKey(path string) ([]byte, error) {
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		return nil, err
	}
	block, err := gossh.MarshalPrivateKey(key, "boxcar")
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, err
	}
	data := pem.EncodeToMemory(block)
	return data, files.Create(path, data, 0o600)
}

// TeacherKeys reads public keys from a file like OpenSSH's authorized_keys.
func TeacherKeys(path string) ([]gossh.PublicKey, error) {
	return textfile.Load(path, func(data []byte) (keys []gossh.PublicKey, err error) {
		const remedy = "give a file such as id_ed25519.pub, with one key on each line"
		if data, err = textfile.Decode(data); err != nil {
			return nil, err
		}
		for i, line := range strings.Split(string(data), "\n") {
			if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
				continue
			}
			key, _, _, _, err := gossh.ParseAuthorizedKey([]byte(line))
			if err != nil {
				return nil, fmt.Errorf("line %d is not a public key: %s", i+1, remedy)
			}
			keys = append(keys, key)
		}
		if len(keys) == 0 {
			return nil, errors.New("there is no key in it: " + remedy)
		}
		return keys, nil
	})
}
