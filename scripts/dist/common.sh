# What the three downloads share: a staging folder, the papers that go in it, and dist/.
# shellcheck shell=bash disable=SC2154 # root and build come from lib.sh

# shellcheck source=../lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"
# shellcheck source=source.sh
. scripts/dist/source.sh
# shellcheck source=glpk.sh
. scripts/dist/glpk.sh
# shellcheck source=licences.sh
. scripts/dist/licences.sh

release=$(version)
# The X.Y.Z alone, for the fields that take only numbers.
release_number=${release%%[-+]*}

# begin_download PLATFORM makes the empty folder $stage, which is named $name.
begin_download() {
	name=ballast-$release-$1
	stage=$build/stage/$name
	rm -rf "$stage" "dist/$name".*
	mkdir -p "$stage" dist
}

# fill_in TEMPLATE prints it with this build's @VERSION@, @NUMBER@, @ID@ and @HOME@.
fill_in() {
	local id home
	id=$(app_detail ID)
	home=https://$(go list -m)
	sed -e "s|@VERSION@|$release|g" -e "s|@NUMBER@|$release_number|g" -e "s|@ID@|$id|g" -e "s|@HOME@|$home|g" "$1"
}

# add_papers SYSTEM [NOTICE_FILE...] writes the read-me and the licences into $stage.
add_papers() {
	local system=$1
	shift
	{
		fill_in "packaging/$system/README.txt"
		echo
		fill_in packaging/README-end.txt
	} >"$stage/README.txt"
	cp LICENSE "$stage/LICENCE.txt"
	third_party_licences "$@" >"$stage/THIRD-PARTY-LICENCES.txt"
}

# The disks of Windows and macOS take two names that differ only in case for one.
check_names() {
	local twins
	twins=$(cd "$stage" && export LC_ALL=C && find . | tr '[:upper:]' '[:lower:]' | sort | uniq -d)
	[ -z "$twins" ] || die "names that differ only in case: $twins"
}

# end_download ARCHIVE puts GLPK's source beside it, as GLPK's licence asks.
end_download() {
	cp "$glpk_archive" dist/
	say "made $1"
}
