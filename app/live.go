package app

import (
	"time"

	"fyne.io/fyne/v2"

	"github.com/ballast-energy/ballast/app/internal/host"
	"github.com/ballast-energy/ballast/app/study"
)

// live is the plan that follows the slider.
type live struct {
	session *study.Live
	asked   host.Latch[question]
	// answer is the latest to come.
	answer study.Answer
	// waiting is set from a question until its plan comes.
	waiting bool
	since   time.Time
}

// noticeable is how long a plan may take before the page says that it is behind. Sooner, the note would only flicker.
const noticeable = 400 * time.Millisecond

func (l *live) slow() bool { return l.waiting && time.Since(l.since) >= noticeable }

// ask starts on a scenario's plan, unless that is what was last asked for.
func (l *live) ask(w *shell, s study.Scenario) {
	if !l.asked.Changed(w.question(s)) {
		return
	}
	if l.session == nil {
		var own *study.Live
		own = w.project.Live(func(a study.Answer) {
			fyne.Do(func() {
				if l.session == own {
					l.answer, l.waiting = a, w.question(a.Scenario) != l.asked.Key
					w.Refresh()
				}
			})
		})
		l.session = own
	}
	if !l.waiting {
		l.waiting, l.since = true, time.Now()
		time.AfterFunc(noticeable, func() {
			fyne.Do(func() {
				if l.slow() {
					w.Refresh()
				}
			})
		})
	}
	l.session.Ask(s)
}

// detach forgets the solver, and returns a function that frees it. That may take a second.
func (l *live) detach() (free func()) {
	session := l.session
	if l.session = nil; l.waiting || l.answer.Price == nil {
		l.asked, l.waiting = host.Latch[question]{}, false
	}
	return func() {
		if session != nil {
			session.Close()
		}
	}
}

// Follow asks for a scenario's plan, unless a run is under way, and gives the latest to have come.
func (w *shell) Follow(s study.Scenario) host.Followed {
	if !w.Running() {
		w.live.ask(w, s)
	}
	f := host.Followed{Waiting: w.live.waiting, Slow: w.live.slow()}
	if w.live.answer.Scenario.ID == s.ID {
		f.Answer = w.live.answer
	}
	return f
}
