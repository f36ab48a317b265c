package app

import (
	"fyne.io/fyne/v2"

	"github.com/ballast-energy/ballast/app/study"
)

// live is the plan that follows the slider.
type live struct {
	session *study.Live
	asked   latch[question]
	// answer is the latest to come.
	answer study.Answer
	// waiting is set from a question until its plan comes.
	waiting bool
}

// ask starts on a scenario's plan, unless that is what was last asked for.
func (l *live) ask(w *Window, s study.Scenario) {
	if !l.asked.changed(w.question(s)) {
		return
	}
	if l.session == nil {
		var own *study.Live
		own = w.project.Live(func(a study.Answer) {
			fyne.Do(func() {
				if l.session == own {
					l.answer, l.waiting = a, w.question(a.Scenario) != l.asked.key
					w.refresh()
				}
			})
		})
		l.session = own
	}
	l.waiting = true
	l.session.Ask(s)
}

// detach forgets the solver, and returns a function that frees it. That may take a second.
func (l *live) detach() (free func()) {
	session := l.session
	if l.session = nil; l.waiting || l.answer.Price == nil {
		l.asked = latch[question]{}
	}
	return func() {
		if session != nil {
			session.Close()
		}
	}
}
