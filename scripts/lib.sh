# Sourced by every script: strict mode, the repository as working folder, and what names a build.
# The scripts keep to bash 3.2, which is what macOS has.
# shellcheck shell=bash

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/.build
cd "$root"
mkdir -p "$build"

say() { printf '==> %s\n' "$*" >&2; }

die() {
	printf 'error: %s\n' "$*" >&2
	exit 1
}

have() { command -v "$1" >/dev/null 2>&1; }

on_mac() { [ "$(uname -s)" = Darwin ]; }

# app_detail KEY prints a string of FyneApp.toml, such as ID or Icon.
app_detail() {
	sed -n "s/^[[:space:]]*$1[[:space:]]*=[[:space:]]*\"\(.*\)\".*/\1/p" FyneApp.toml | grep . ||
		die "FyneApp.toml has no $1"
}

# version prints $VERSION, else the latest tag vX.Y.Z with the distance from it, else
# the version in internal/version.
version() {
	local v=${VERSION:-}
	[ -n "$v" ] || v=$(git describe --tags --match 'v[0-9]*' --dirty 2>/dev/null) ||
		v=$(sed -n 's/^var Version = "\(.*\)"/\1/p' internal/version/version.go)
	v=${v#v}
	[[ $v =~ ^[0-9]+\.[0-9]+\.[0-9]+([-+][0-9A-Za-z.+-]+)?$ ]] ||
		die "the version \"$v\" should look like 1.2.3 or 1.2.3-rc1"
	echo "$v"
}

# build_program PACKAGE OUTPUT LDFLAGS [FLAG...] builds one program, stamped with the version.
build_program() {
	local package=$1 output=$2 ldflags=$3 stamp
	shift 3
	stamp="$(go list -m)/internal/version.Version=$(version)" || return
	say "building ${output#"$root"/}"
	go build "$@" -ldflags "-s -w -X $stamp $ldflags" -o "$output" "$package"
}

# go_tool NAME PACKAGE@VERSION prints the path of that tool, building it at the first use.
go_tool() {
	local dir=$build/tools/$1-${2##*@}
	if [ ! -x "$dir/$1" ]; then
		say "installing $2"
		env -u GOOS -u GOARCH -u CC GOBIN="$dir" go install "$2" >&2 || die "could not install $2"
	fi
	echo "$dir/$1"
}
