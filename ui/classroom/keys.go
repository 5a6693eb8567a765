package classroom

import (
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	gossh "golang.org/x/crypto/ssh"

	"boxcar/ui/internal/files"
	"boxcar/ui/internal/teachers"
)

// HostKey returns the key in a file, and creates the file if it is missing.
// An empty path means the default file, in the user's config folder.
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
		return nil, fmt.Errorf("host key %s is not a private key without a passphrase (%w): "+
			"move the file away, and boxcar makes a new key", path, err)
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

// TeacherKeys reads public keys from a file like OpenSSH's authorized_keys. It leaves out
// those with options that boxcar does not enforce.
func TeacherKeys(path string) ([]gossh.PublicKey, error) {
	list, err := teachers.Load(path)
	return list.Keys, err
}
