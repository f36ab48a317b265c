package office

import (
	"fmt"
	"math"
)

// span is the range of a Scatter's X (0) or Y (1), widened to round numbers with room for names.
func (c Chart) span(axis int) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, s := range c.Series {
		low, high = min(low, s.Values[axis]), max(high, s.Values[axis])
	}
	width := max(high-low, 1e-6*math.Abs(high), 1e-12)
	step := math.Pow(10, math.Floor(math.Log10(width/1.5)))
	margin := []float64{0.15, 0.08}[axis] * width
	return step * math.Floor((low-margin)/step), step * math.Ceil((high+margin)/step)
}

func (c Chart) limits(axis int) string {
	low, high := c.span(axis)
	return fmt.Sprintf(`<c:max val="%.10g"/><c:min val="%.10g"/>`, high, low)
}

// sides puts each point's name where it hides least, taking the plot to be about 80 characters wide and 18 lines tall.
func (c Chart) sides() []string {
	const characters, lines = 80, 18
	type box struct{ x, y, halfWidth, halfHeight float64 }
	left, right := c.span(0)
	foot, top := c.span(1)
	var taken []box
	for _, s := range c.Series {
		taken = append(taken, box{characters * (s.Values[0] - left) / (right - left), lines * (s.Values[1] - foot) / (top - foot), 0.8, 0.35})
	}
	sides := make([]string, len(c.Series))
	for k, s := range c.Series {
		at, half, least := taken[k], float64(len([]rune(s.Name)))/2, math.Inf(1)
		var best box
		for i, b := range []box{{at.x + half + 1, at.y, half, 0.5}, {at.x - half - 1, at.y, half, 0.5}, {at.x, at.y + 0.9, half, 0.5}, {at.x, at.y - 0.9, half, 0.5}} {
			hidden := max(0, half-b.x) + max(0, b.x+half-characters)
			for _, other := range taken {
				hidden += max(0, b.halfWidth+other.halfWidth-math.Abs(b.x-other.x)) * max(0, b.halfHeight+other.halfHeight-math.Abs(b.y-other.y))
			}
			if hidden < least {
				least, best, sides[k] = hidden, b, "rltb"[i:i+1]
			}
		}
		taken = append(taken, best)
	}
	return sides
}

// point is the look of one series of a Scatter, with its name beside it.
func (c Chart) point(k int) string {
	s, symbol, size, bold := c.Series[k], "circle", 10, 0
	if s.Strong {
		symbol, size, bold = "diamond", 16, 1
	}
	return fmt.Sprintf(`<c:spPr><a:ln><a:noFill/></a:ln></c:spPr><c:marker><c:symbol val="%s"/><c:size val="%d"/><c:spPr>%s<a:ln><a:noFill/></a:ln></c:spPr></c:marker>`+
		`<c:dLbls><c:txPr><a:bodyPr wrap="none"/><a:p><a:pPr><a:defRPr sz="1200" b="%d"/></a:pPr><a:endParaRPr lang="en-GB"/></a:p></c:txPr><c:dLblPos val="%s"/>`+
		`<c:showLegendKey val="0"/><c:showVal val="0"/><c:showCatName val="0"/><c:showSerName val="1"/><c:showPercent val="0"/><c:showBubbleSize val="0"/></c:dLbls>`,
		symbol, size, solid(s.Colour, ""), bold, c.sides()[k])
}
