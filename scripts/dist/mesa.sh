# Builds Mesa's software OpenGL for Windows, on which the window falls back where there is no driver.
# shellcheck shell=bash disable=SC2154 # build comes from lib.sh, and mingw from mingw.sh

# This is the archive of Debian 12, which differs from that of Mesa's own server.
mesa='mesa-22.3.6'
mesa_sha256=737cb8e5d380ce1a0ad01fb8b74db7f27303435c353e753d2302e8cf3927bad2
mesa_url=${MESA_URL-https://snapshot.debian.org/file/c0852a8cfdab03a4cf955eaf7cb1014455073f12}
mesa_archive=$build/$mesa.tar.gz
mesa_source=$build/$mesa
mesa_dir=$build/$mesa-windows-amd64

fetch_mesa() {
	fetch_source "$mesa_archive" $mesa_sha256 libgl1-mesa-dri "$mesa_url" ||
		die "could not fetch $mesa.tar.gz; put Debian 12's ${mesa/-/_}.orig.tar.gz in .build/ under that name, or give its address in MESA_URL"
	[ -d "$mesa_source" ] || tar -xzf "$mesa_archive" -C "$build"
}

mesa_cross_file() {
	cat <<-END
		[binaries]
		c = '$mingw-gcc-posix'
		cpp = '$mingw-g++-posix'
		ar = '$mingw-ar'
		strip = '$mingw-strip'
		windres = '$mingw-windres'
		[host_machine]
		system = 'windows'
		cpu_family = 'x86_64'
		cpu = 'x86_64'
		endian = 'little'
	END
}

# mesa_notices WORK prints Mesa's licence, and then each different notice in the files that were
# compiled, since Mesa keeps its many holders and its few other licences only there.
mesa_notices() (
	cd "$1" || exit
	echo "This folder holds Mesa ${mesa#*-}, unchanged, which draws Ballast's window where there is no graphics driver."
	print_notice "$mesa" "$mesa_source/docs/license.rst"
	ninja -t deps | sed -n 's/^    \([^/]\)/\1/p' | LC_ALL=C sort -u | tr '\n' '\0' |
		LC_ALL=C xargs -0 cat | LC_ALL=C awk '
			/^[ \t]*\/\*/ && !inside { inside = 1; comment = "" }
			inside { comment = comment $0 "\n" }
			inside && /\*\// {
				inside = 0
				words = tolower(comment)
				gsub(/[^a-z0-9]/, "", words)
				if (words ~ /copyright|publicdomain/ && !seen[words]++) print comment
			}' >notices
	grep -q 'Boost Software License' notices || die "the notices in Mesa's files were not found"
	print_notice "$mesa: the notices in its files" notices
)

# build_mesa leaves opengl32.dll, the library that it loads and their licences in $mesa_dir. The driver is softpipe:
# the quicker llvmpipe would need LLVM built for Windows too. An interrupted build goes on where it was.
build_mesa() {
	local target work=$mesa_dir.work targets=(src/gallium/targets/{wgl/libgallium_wgl,libgl-gdi/opengl32}.dll)
	fetch_mesa
	[ ! -f "$mesa_dir/opengl32.dll" ] || return 0

	say "building Mesa for Windows"
	mkdir -p "$work"
	(
		unset CC CPATH
		cd "$work" || exit
		if [ ! -f build.ninja ]; then
			mesa_cross_file >cross.ini
			# Mesa's generators need the Python that has the system's python3-mako.
			PATH=/usr/bin:$PATH meson setup . "$mesa_source" --cross-file cross.ini --wrap-mode nofallback \
				--auto-features disabled --buildtype plain -Doptimization=2 -Db_ndebug=true \
				-Dc_link_args=-static -Dcpp_link_args=-static \
				-Dplatforms=windows -Dgallium-drivers=swrast -Dvulkan-drivers= -Dllvm=disabled \
				-Dshared-glapi=disabled -Dgles1=disabled -Dgles2=disabled -Degl=disabled \
				-Dshader-cache=disabled -Dzlib=disabled -Dzstd=disabled || exit
		fi
		ninja -j "$(job_count)" "${targets[@]}"
	) >"$mesa_dir.log" 2>&1 || die "Mesa did not build; see $mesa_dir.log"
	mkdir -p "$mesa_dir"
	mesa_notices "$work" >"$mesa_dir/LICENCES.txt"
	for target in "${targets[@]}"; do "$mingw-strip" -o "$mesa_dir/${target##*/}" "$work/$target"; done
}
