package cli

import (
	"net"
	"strconv"

	gossh "golang.org/x/crypto/ssh"

	"boxcar/ui/classroom"
	"boxcar/ui/internal/format"
)

// invitation returns the lines that tell students how to join.
func invitation(address *net.TCPAddr, config classroom.Config) []string {
	var lines []string
	for _, reachable := range reachableAt(address) {
		lines = append(lines, "Join with:  "+format.Command(classroom.Login(reachable)...))
	}
	if config.Code != "" {
		lines = append(lines, "Class code: "+config.Code)
	}
	lines = append(lines, "Host key:   "+gossh.FingerprintSHA256(config.HostKey.PublicKey()), "")
	if config.Code == "" && len(config.Teachers) > 0 {
		lines = append(lines, "A script that cannot be prompted (BatchMode) joins with ssh -l guest.")
	}
	switch {
	case address.IP.IsLoopback():
		return append(lines, "Only this computer can join.",
			"To open the class to the room, add --listen :"+strconv.Itoa(address.Port))
	case config.Code == "":
		return append(lines, "Anyone who can reach this computer can join.")
	}
	return append(lines, "Students type the class code at the password prompt.")
}

// reachableAt returns the addresses that students can use. For a wildcard such as :2222,
// they are this computer's addresses on each network.
func reachableAt(address *net.TCPAddr) []net.Addr {
	if !address.IP.IsUnspecified() {
		return []net.Addr{address}
	}
	var found []net.Addr
	own, _ := net.InterfaceAddrs() // without any, loopback is what is left
	for _, candidate := range own {
		if network, ok := candidate.(*net.IPNet); ok && network.IP.To4() != nil && network.IP.IsGlobalUnicast() {
			found = append(found, &net.TCPAddr{IP: network.IP, Port: address.Port})
		}
	}
	if found == nil {
		return []net.Addr{&net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: address.Port}}
	}
	return found
}
