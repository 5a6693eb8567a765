package ui

import (
	"cmp"
	"fmt"
	"os"
	"strings"
	"testing"

	"boxcar/ui/internal/scene"
)

func documented(t *testing.T, page, table string) {
	t.Helper()
	text, err := os.ReadFile("../docs/" + page)
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(strings.ReplaceAll(string(text), "\r", ""), "\n\n"+table+"\n") {
		t.Errorf("%s should have this table:\n%s", page, table)
	}
}

func TestTheTableOfKeysIsTrue(t *testing.T) {
	table := "| key | action |\n|---|---|\n"
	for _, c := range newKeyMap() {
		table += fmt.Sprintf("| `%s` | %s |\n", strings.ReplaceAll(c.Help().Key, " ", "` `"), c.Help().Desc)
	}
	documented(t, "keys-and-settings.md", table)
}

func TestTheTablesOfSettingsAreTrue(t *testing.T) {
	defaults, tables := scene.Default(), map[scene.Scope]string{}
	for _, s := range scene.Settings() {
		row := fmt.Sprintf("| `--%s` | %s | %s | %s |\n", s.Name, s.Get(&defaults), s.Range, strings.ReplaceAll(s.Help, "|", `\|`))
		tables[s.Scope] = cmp.Or(tables[s.Scope], "| flag | default | range | meaning |\n|---|---|---|---|\n") + row
	}
	for _, table := range tables {
		documented(t, "keys-and-settings.md", table)
	}
}
