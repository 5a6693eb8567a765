package ui

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"boxcar/ui/internal/components/keymap"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
)

// documented checks the first table under a heading of the manual. With -update it rewrites it.
func documented(t *testing.T, heading, table string) {
	t.Helper()
	const page = "../docs/keys-and-settings.md"
	data, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	text := strings.ReplaceAll(string(data), "\r", "")
	underHeading := regexp.MustCompile(`(?m)^#+ ` + regexp.QuoteMeta(heading) + `\n(?:[^|#\n].*\n|\n)*?((?:\|.*\n)+)`)
	switch at := underHeading.FindStringSubmatchIndex(text); {
	case at == nil:
		t.Errorf("the manual needs the heading %q, with this table:\n%s", heading, table)
	case text[at[2]:at[3]] == table:
	case flag.Lookup("update").Value.String() == "true":
		if err := os.WriteFile(page, []byte(text[:at[2]]+table+text[at[3]:]), 0o600); err != nil {
			t.Fatal(err)
		}
	default:
		t.Errorf("under %q the manual should have this table, which -update writes:\n%s", heading, table)
	}
}

func TestTheTableOfKeysIsTrue(t *testing.T) {
	table := "| key | action |\n|---|---|\n"
	add := func(of keymap.Group, prefix string) {
		for _, b := range of.Bindings {
			table += fmt.Sprintf("| `%s` | %s%s |\n", strings.ReplaceAll(b.Label, " ", "` `"), prefix, b.Help)
		}
	}
	for _, group := range keymap.Groups() {
		add(group, "")
	}
	for _, kind := range views.All() {
		add(keymap.OwnKeys(kind), kind.Title()+": ")
	}
	documented(t, "Keys", table)
}

func TestTheTablesOfSettingsAreTrue(t *testing.T) {
	defaults, tables := views.Default(), map[string]string{}
	for _, s := range defaults.Table() {
		heading := map[scene.Scope]string{scene.OfRun: "Every command", scene.OfLook: "Each person's own"}[s.Scope]
		for _, kind := range views.All() {
			if s.Owner == &kind.View && kind.Command != nil {
				heading = "The lab and `" + kind.Name + "`"
			}
		}
		heading = cmp.Or(heading, "Only the lab")
		meaning := strings.ReplaceAll(s.Help, "|", `\|`)
		tables[heading] = cmp.Or(tables[heading], "| flag | default | range | meaning |\n|---|---|---|---|\n") +
			fmt.Sprintf("| `--%s` | %s | %s | %s |\n", s.Name, s.Get(&defaults), s.Range, meaning)
	}
	for heading, table := range tables {
		documented(t, heading, table)
	}
}
