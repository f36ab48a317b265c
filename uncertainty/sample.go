package uncertainty

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Draws is a Latin-hypercube sample of one series: each parameter's range is
// cut into as many equal strata as there are draws, and each stratum is drawn once.
type Draws struct {
	count uint64
	// side is the side of the smallest square that holds count.
	side uint64
	// keys has one key a parameter. Parameters with the same key move as one.
	keys []uint64
	// ranks[parameter][draw] is the stratum in a correlated sample; otherwise it is computed from the key.
	ranks [][]uint32
}

// Sample draws the series with that index. The result depends on the arguments
// alone, and different series are independent. An independent sample holds no
// table, whatever the number of draws. A correlated one holds this series'
// ranks, whose correlation between two years is ρ^(years apart / 5).
func (s *Set) Sample(series, draws int, seed uint64, correlated bool) Draws {
	of := &s.Series[series]
	count := uint64(max(draws, 1))
	d := Draws{count: count, side: uint64(math.Ceil(math.Sqrt(float64(count)))), keys: make([]uint64, len(of.Parameters))}
	key := hash(hash(0, seed), uint64(series))
	for i := range d.keys {
		d.keys[i] = hash(key, uint64(i))
	}
	if !correlated || of.Autocorrelation == 0 || len(d.keys) < 2 {
		return d
	}
	if factor, ok := of.copula(); ok {
		d.ranks = correlatedRanks(factor, int(count), rand.New(rand.NewPCG(key, seed)))
	} else {
		d.keys = slices.Repeat(d.keys[:1], len(d.keys))
	}
	return d
}

// At is the share of its range, from 0 to 1, that a parameter takes in a draw.
// It is safe for concurrent use.
func (d Draws) At(draw, parameter int) float64 {
	const jitterBits = 24 // few enough that stratum + jitter is exact, and so stays in its stratum
	key := d.keys[parameter]
	var stratum uint64
	if d.ranks != nil {
		stratum = uint64(d.ranks[parameter][draw])
	} else {
		stratum = d.permute(key, uint64(draw)%d.count)
	}
	jitter := (float64(hash(^key, stratum)>>(64-jitterBits)) + 0.5) / (1 << jitterBits)
	return (float64(stratum) + jitter) / float64(d.count)
}

// permute is a keyed permutation of 0 … count − 1: a Feistel network on the
// cells of a square, applied again while the result lies beyond count.
func (d Draws) permute(key, i uint64) uint64 {
	const rounds = 6 // four make a pseudo-random permutation of a large square; ours can be small
	row, column := i/d.side, i%d.side
	for {
		for round := range uint64(rounds) {
			shift, _ := bits.Mul64(hash(key, column*rounds+round), d.side)
			row, column = column, row+shift
			if column >= d.side {
				column -= d.side
			}
		}
		if i = row*d.side + column; i < d.count {
			return i
		}
	}
}

// hash is output number i of the SplitMix64 generator (Steele, Lea and Flood 2014) seeded with key.
func hash(key, i uint64) uint64 {
	z := key + (i+1)*0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// copula is the Cholesky factor of the normal correlations 2·sin(π·share / 6),
// whose rank correlations are the shares. That matrix is positive definite
// unless ρ is 1 to within rounding, where there is no factor.
func (s *Series) copula() (*mat.TriDense, bool) {
	if s.Autocorrelation >= 1 {
		return nil, false
	}
	n := len(s.Parameters)
	correlation := mat.NewSymDense(n, nil)
	for i := range n {
		for j := i; j < n; j++ {
			correlation.SetSym(i, j, 2*math.Sin(math.Pi*s.Share(Strongest, i, j)/6))
		}
	}
	var cholesky mat.Cholesky
	if !cholesky.Factorize(correlation) {
		return nil, false
	}
	var factor mat.TriDense
	cholesky.LTo(&factor)
	return &factor, true
}

// correlatedRanks ranks correlated normal scores, after Iman and Conover (1982).
func correlatedRanks(factor *mat.TriDense, draws int, random *rand.Rand) [][]uint32 {
	n, _ := factor.Dims()
	normals := make([]float64, n*draws)
	for i := range normals {
		normals[i] = random.NormFloat64()
	}
	ranks := make([][]uint32, n)
	order := make([]uint64, draws)
	for p := range ranks {
		weights := mat.Row(nil, p, factor)[:p+1]
		for draw := range order {
			score := 0.0
			for i, w := range weights {
				score += w * normals[draw*n+i]
			}
			order[draw] = uint64(sortable(score))<<32 | uint64(draw)
		}
		slices.Sort(order)
		ranks[p] = make([]uint32, draws)
		for rank, packed := range order {
			ranks[p][uint32(packed)] = uint32(rank)
		}
	}
	return ranks
}

// sortable maps a normal score to an integer in the same order, since integers sort several times faster than pairs.
func sortable(score float64) uint32 {
	const widest = 16 // standard deviations; no score lies beyond
	return uint32((min(max(score/widest, -1), 1) + 1) / 2 * math.MaxUint32)
}
