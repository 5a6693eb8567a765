package paper

import "testing"

func TestAFigureThatShouldMatchAndDoesNotFails(t *testing.T) {
	report, err := check([]claim{{flags{"method": "dr"}, 90, ""}, {flags{"method": "dr"}, 90, "a reason"}})
	if err != nil || report.Failed != 1 || report.Explained != 1 {
		t.Errorf("%s, %v", report.Summary(), err)
	}
}
