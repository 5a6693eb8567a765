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

func TestAKeyInPuTTYsFormIsRead(t *testing.T) {
	key := string(ssh.MarshalAuthorizedKey(testterm.NewKey(t).PublicKey()))
	blob := strings.Fields(key)[1]
	file := "---- BEGIN SSH2 PUBLIC KEY ----\r\nComment: \"a long \\\r\ncomment\"\r\n" +
		blob[:64] + "\r\n" + blob[64:] + "\r\n---- END SSH2 PUBLIC KEY ----\r\n"
	list, err := parse([]byte(file))
	if err != nil || len(list.Keys) != 1 || string(ssh.MarshalAuthorizedKey(list.Keys[0])) != key {
		t.Errorf("%+v, %v", list, err)
	}
	if _, err := parse([]byte(file + "nonsense")); err == nil || !strings.Contains(err.Error(), "line 7 ") {
		t.Errorf("the mistake on line 7 gives %v", err)
	}
}
