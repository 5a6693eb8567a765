package teachers

import (
	"crypto/rand"
	"strings"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"boxcar/ui/internal/testterm"
)

func TestOnlyAValidCertificateTeaches(t *testing.T) {
	key := testterm.NewKey(t).PublicKey()
	now := uint64(time.Now().Unix())
	restricted := ssh.Permissions{CriticalOptions: map[string]string{"source-address": "192.0.2.1"}}
	for warning, certificate := range map[string]ssh.Certificate{
		"":                 {ValidBefore: ssh.CertTimeInfinity},
		"has expired":      {ValidBefore: now - 60},
		"not valid yet":    {ValidAfter: now + 3600, ValidBefore: now + 7200},
		`"source-address"`: {ValidBefore: now + 3600, Permissions: restricted},
	} {
		certificate.Key = key
		certificate.CertType = ssh.UserCert
		certificate.ValidPrincipals = []string{"teacher"}
		if err := certificate.SignCert(rand.Reader, testterm.NewKey(t)); err != nil {
			t.Fatal(err)
		}
		line := string(ssh.MarshalAuthorizedKey(&certificate))
		list, err := parse([]byte(line))
		if err != nil || (len(list.Keys) == 1) != (warning == "") ||
			!strings.Contains(strings.Join(list.Warnings, ""), warning) {
			t.Errorf("want %q: %d keys, warnings %q, error %v", warning, len(list.Keys), list.Warnings, err)
		}
		if list, _ := parse([]byte(line + "@revoked " + string(ssh.MarshalAuthorizedKey(key)))); len(list.Keys) > 0 {
			t.Error("the certificate of a revoked key teaches")
		}
	}
}

func TestAKeyInPuTTYsFormGetsItsRemedy(t *testing.T) {
	_, err := parse([]byte("---- BEGIN SSH2 PUBLIC KEY ----\r\nAAAA\r\n---- END SSH2 PUBLIC KEY ----\r\n"))
	if err == nil || !strings.Contains(err.Error(), "ssh-keygen -i") {
		t.Errorf("the message is %v", err)
	}
}
