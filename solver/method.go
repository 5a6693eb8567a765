package solver

import "boxcar/solver/internal/space"

// Method is an algorithm.
type Method string

// The methods. A b variant is the paper's Algorithm 1b, 2b or 3b: its control
// reaches the target at every pass, where the others' stays within the bounds.
const (
	Dykstra              Method = "dykstra"
	DouglasRachford      Method = "dr"
	AragonArtachoCampoy  Method = "aac"
	DykstraB             Method = "dykstra-b"
	DouglasRachfordB     Method = "dr-b"
	AragonArtachoCampoyB Method = "aac-b"
	Alternating          Method = "map"
	Direct               Method = "direct"
)

// Parameter names the setting by which a method is tuned.
type Parameter string

// The parameters.
const (
	NoParameter Parameter = ""
	Lambda      Parameter = "lambda"
	Beta        Parameter = "beta"
)

type methodEntry struct {
	method        Method
	title         string
	parameter     Parameter
	pass          func(s Settings, first, second set) pass
	first, second set
	control       space.Register // what the method returns after a pass
}

var methods = [...]methodEntry{
	{Dykstra, "Dykstra", NoParameter, dykstra, setB, setA, tilde},
	{DouglasRachford, "Douglas–Rachford", Lambda, douglasRachford, setB, setA, tilde},
	{AragonArtachoCampoy, "Aragón Artacho–Campoy", Beta, aragonArtachoCampoy, setB, setA, tilde},
	{DykstraB, "Dykstra b", NoParameter, dykstra, setB, setA, hat},
	{DouglasRachfordB, "Douglas–Rachford b", Lambda, douglasRachford, setA, setB, tilde},
	{AragonArtachoCampoyB, "Aragón Artacho–Campoy b", Beta, aragonArtachoCampoy, setA, setB, tilde},
	{Alternating, "Alternating projections", NoParameter, alternating, setB, setA, tilde},
	{method: Direct, title: "Direct (interior point)", control: next},
}

// Methods lists the methods.
func Methods() []Method {
	list := make([]Method, len(methods))
	for i, entry := range methods {
		list[i] = entry.method
	}
	return list
}

func (m Method) entry() (methodEntry, bool) {
	for _, entry := range methods {
		if entry.method == m {
			return entry, true
		}
	}
	return methodEntry{}, false
}

// Title returns the method's full name.
func (m Method) Title() string {
	entry, _ := m.entry()
	return entry.title
}

// Parameter returns the setting by which the method is tuned.
func (m Method) Parameter() Parameter {
	entry, _ := m.entry()
	return entry.parameter
}
