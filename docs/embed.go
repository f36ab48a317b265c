// Package docs holds the part of the manual that the window shows without a network.
package docs

import "embed"

// Tutorial holds tutorial.md and its pictures.
//
//go:embed tutorial.md images/tutorial-*.png
var Tutorial embed.FS
