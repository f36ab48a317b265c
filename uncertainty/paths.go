package uncertainty

import "math"

// Worst is the cost at the top of its range.
func (c Cost) Worst() float64 { return c.Nominal + c.Range*math.Abs(c.Nominal) }

// Paths is a series' cost through time, in the model's own units. Where a
// parameter has several costs (regions, vintages or members that move
// together), it gives their mean.
type Paths struct {
	Years   []int     `json:"years"`
	Nominal []float64 `json:"nominal"`
	Worst   []float64 `json:"worst"`
	// Shocked[i] is the path after one shock, in Years[i].
	Shocked [][]float64 `json:"shocked"`
}

// Paths gives the series' nominal and worst costs, and its costs after each single shock.
func (s *Series) Paths(rule Rule) Paths {
	var paths Paths
	for _, p := range s.Parameters {
		var nominal, worst float64
		for _, c := range p.Costs {
			nominal += c.Nominal / float64(len(p.Costs))
			worst += c.Worst() / float64(len(p.Costs))
		}
		paths.Years = append(paths.Years, p.Year)
		paths.Nominal = append(paths.Nominal, nominal)
		paths.Worst = append(paths.Worst, worst)
	}
	for shock := range s.Parameters {
		path := make([]float64, len(s.Parameters))
		for at, nominal := range paths.Nominal {
			path[at] = nominal + s.Share(rule, shock, at)*(paths.Worst[at]-nominal)
		}
		paths.Shocked = append(paths.Shocked, path)
	}
	return paths
}
