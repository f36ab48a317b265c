// Package icon holds Ballast's icon. icon.png is icon.svg drawn at 512 pixels.
package icon

import _ "embed" // for PNG

//go:generate rsvg-convert -w 512 icon.svg -o icon.png

// PNG is the icon, 512 pixels square.
//
//go:embed icon.png
var PNG []byte
