package study

import (
	"time"

	"github.com/ballast-energy/ballast/robust"
)

// Progress says how far a run has come.
type Progress struct {
	// Scenario is being run, and is the Number-th, from 1, of Count.
	Scenario      ScenarioID
	Number, Count int
	// Stage is in a user's words.
	Stage string
	// Done rises from 0 to 1 over the whole run.
	Done float64
	// Left is an estimate, and is 0 until there is one.
	Left time.Duration
}

// An estimate from less work or less time than this would be mostly noise.
const (
	leastDone    = 0.02
	leastElapsed = time.Second
)

// Meter turns a planner's progress into a run's, with the time left. It takes one call at a time.
type Meter struct {
	report func(Progress)
	began  time.Time
	now    Progress
}

// NewMeter starts the clock on a run of count scenarios. Report may be nil.
func NewMeter(count int, report func(Progress)) *Meter {
	return &Meter{report: report, began: time.Now(), now: Progress{Number: 1, Count: count}}
}

func (m *Meter) begin(index int, id ScenarioID) { m.now.Number, m.now.Scenario = index+1, id }

// Step reports the planner's progress on the present scenario.
func (m *Meter) Step(p robust.Progress) {
	done := (float64(m.now.Number-1) + min(p.Done, 1)) / float64(m.now.Count)
	m.now.Stage, m.now.Done = p.Stage, max(m.now.Done, done)
	m.now.Left = timeLeft(time.Since(m.began), m.now.Done)
	if m.report != nil {
		m.report(m.now)
	}
}

func timeLeft(elapsed time.Duration, done float64) time.Duration {
	if done < leastDone || elapsed < leastElapsed {
		return 0
	}
	return time.Duration(float64(elapsed) * (1 - done) / done)
}
