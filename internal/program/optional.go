package program

// Optional marks the columns of new capacity. Most are zero in any plan, and
// each takes its plant's flows and rows with it when it is left out.
func (p *Program) Optional() []bool {
	optional := make([]bool, len(p.Cols))
	for j, l := range p.Cols {
		optional[j] = l.Family == NewCapacity
	}
	return optional
}
