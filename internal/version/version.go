// Package version names this build of Ballast.
package version

// Version is set for a release by the linker:
//
//	-ldflags "-X github.com/ballast-energy/ballast/internal/version.Version=1.2.3"
var Version = "0.1.0"
