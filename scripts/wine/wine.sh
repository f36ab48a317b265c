# A private Wine and X display for the checks, and the means to wait for and see what happens there.
# shellcheck shell=bash disable=SC2154 # build comes from lib.sh, and mingw from mingw.sh

work=$build/wine
export WINEPREFIX=$build/wine-prefix WINEARCH=win64 WINEDEBUG=fixme-all LC_ALL=C.UTF-8
# Wine must not offer to download Mono and Gecko, nor add to the user's menus. It must load the opengl32.dll
# that a program names, as Windows does, and not put its own in that one's place.
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=;opengl32=n,b'
unset DISPLAY WAYLAND_DISPLAY

# Seconds to wait for any one thing. A busy two-core machine needs a fraction of it.
patience=300
display_pids=()

pass() { printf 'ok    %s\n' "$*"; }

# windows PROGRAM [ARGUMENT...] runs it, with its standard error in the log.
windows() { timeout $patience wine "$@" 2>>"$work/wine.log" </dev/null; }

start_wine() {
	rm -rf "$work"
	mkdir -p "$work"
	local stand_in=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
	if [ ! -f "$stand_in" ]; then
		say "setting up Wine"
		windows wineboot --init
		windows winecfg -v win10
		wineserver -w
		[ -f "$stand_in" ] || "$mingw-gcc" -shared -o "$stand_in" scripts/wine/bcryptprimitives.c -ladvapi32
	fi
}

# start_display [XVFB_OPTION...] shows later programs on a new screen, the size of a small laptop's.
start_display() {
	stop_everything
	rm -f "$work/display"
	Xvfb -displayfd 3 -screen 0 1366x768x24 -fbdir "$work" -nolisten tcp -noreset "$@" 3>"$work/display" 2>>"$work/wine.log" &
	display_pids=($!)
	wait_for "the X display" test -s "$work/display"
	DISPLAY=:$(cat "$work/display")
	export DISPLAY
	openbox >>"$work/wine.log" 2>&1 &
	display_pids+=($!)
	wait_for "the window manager" xdotool get_desktop
}

# stop_everything ends the programs in our own Wine prefix, and our own display.
stop_everything() {
	wineserver -k 2>/dev/null || true
	wineserver -w
	if [ ${#display_pids[@]} -gt 0 ]; then
		kill "${display_pids[@]}" 2>/dev/null || true
		wait "${display_pids[@]}" || true
	fi
	display_pids=()
	unset DISPLAY
}

# wait_for WHAT COMMAND... repeats the command until it succeeds.
wait_for() {
	local what=$1 deadline=$((SECONDS + patience))
	shift
	until "$@" >/dev/null 2>&1; do
		if [ $SECONDS -ge $deadline ]; then
			[ -z "${DISPLAY:-}" ] || screenshot failure
			die "gave up waiting for $what; see ${work#"$root"/}"
		fi
		sleep 0.1
	done
}

milliseconds() { date +%s%3N; }

# settle waits until the screen has been still for three seconds. It leaves the times of what it saw
# in $first_change, which is 0 if nothing changed, and $last_change.
settle() {
	local before now deadline=$((SECONDS + patience))
	first_change=0
	last_change=$(milliseconds)
	before=$(cksum <"$work/Xvfb_screen0")
	while [ $(($(milliseconds) - last_change)) -lt 3000 ]; do
		[ $SECONDS -lt $deadline ] || die "the screen never comes to rest"
		sleep 0.02
		now=$(cksum <"$work/Xvfb_screen0")
		[ "$now" != "$before" ] || continue
		before=$now
		last_change=$(milliseconds)
		[ "$first_change" -gt 0 ] || first_change=$last_change
	done
}

screenshot() { import -window root "$work/$1.png"; }
