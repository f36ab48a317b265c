# Gathers the licence of everything that is compiled into the two programs.
# shellcheck shell=bash disable=SC2154 # glpk and glpk_source come from glpk.sh

# print_notice TITLE FILE
print_notice() {
	local rule='=============================================================================='
	printf '\n%s\n%s\n%s\n\n' "$rule" "$1" "$rule"
	tr -d '\r' <"$2"
}

# licence_files DIR lists them at any depth, since fonts and bundled C libraries have their own.
licence_files() {
	(cd "$1" && find . -name testdata -prune -o -type f ! -name '*.go' \
		\( -iname '*licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -iname 'ofl*' -o -iname 'ftl.txt' \) \
		-print | sed 's|^\./||' | LC_ALL=C sort)
}

# print_licences TITLE DIR fails if DIR has none: such code must not be shipped unnoticed.
print_licences() {
	local files file
	files=$(licence_files "$2")
	[ -n "$files" ] || die "found no licence for $1 in $2"
	while read -r file; do print_notice "$1: $file" "$2/$file"; done <<<"$files"
}

# third_party_licences [NOTICE_FILE...] prints them for the system that GOOS names.
third_party_licences() {
	local modules module release dir file goroot
	modules=$(go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' \
		./cmd/desktop ./cmd/ballast | LC_ALL=C sort -u)
	goroot=$(go env GOROOT)

	cat packaging/third-party.txt
	print_licences "$glpk" "$glpk_source/src"
	print_notice "$glpk: zlib" "$glpk_source/src/zlib/README"
	# Homebrew keeps Go's licence one folder up.
	[ -f "$goroot/LICENSE" ] || goroot=$goroot/..
	print_notice Go "$goroot/LICENSE"
	while read -r module release dir; do print_licences "$module $release" "$dir"; done <<<"$modules"
	for file; do print_notice "$(basename "$(dirname "$file")")" "$file"; done
}
