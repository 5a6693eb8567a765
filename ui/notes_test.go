package ui

import "testing"

func TestTheLabSaysHowValuesWereRead(t *testing.T) {
	l := open(t, "bound=1e20").shows("bound: a value beyond ±1e12 was read as no bound.")
	l.choose("bound").keys("enter 7 / / 2 enter").shows(`bound: "7//2" was read as 3.5`).lacks("no bound")

	several := open(t, "bound=1e20 horizon=7//2 Q=[10]*2")
	several.shows("How the problem was read", "no bound", "In Python it is 3", "In Python it is [10 10]")
	several.keys("esc").lacks("How the problem was read")
}
