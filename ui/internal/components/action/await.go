package action

// Await waits for work that goes on elsewhere, and then performs the action that it returns.
// Unlike [Background], it does not keep the lab from quitting.
type Await func() Action

// IsAction implements [Action].
func (Await) IsAction() {}
