# shellcheck shell=bash disable=SC2154 # scripts/pictures reads this file, and sets its variables
# What a user does at the desktop. Places and sizes are in units of the desktop's scale.

# await COMMAND... tries a command until it succeeds.
await() {
	local deadline=$((SECONDS + 120))
	until "$@" &>/dev/null; do
		if ((SECONDS > deadline)); then
			echo "Waited two minutes for: $*" >&2
			return 1
		fi
		sleep 0.3
	done
}

# settle waits until the screen has stood still for a second, or five seconds at most, since a caret blinks.
settle() {
	local before now deadline=$((SECONDS + 5))
	until [[ ${before-1} == "${now-2}" ]] || ((SECONDS > deadline)); do
		before=${now-}
		sleep 1
		now=$(import -silent -window root rgb:- | cksum)
	done
}

point() {
	xdotool mousemove $(($1 * scale + 2)) $(($2 * scale)) sleep 0.2 mousemove $(($1 * scale)) $(($2 * scale)) sleep 0.3
}

click() {
	point "$1" "$2"
	xdotool click 1 sleep 0.6
}

# drag X Y X Y
drag() {
	point "$1" "$2"
	xdotool mousedown 1
	point $((($1 + $3) / 2)) $((($2 + $4) / 2))
	point "$3" "$4"
	xdotool mouseup 1 sleep 0.6
}

press() {
	for key in "$@"; do
		xdotool key "$key" sleep 0.6
	done
}

write() {
	xdotool type --delay 80 "$1"
	sleep 0.6
}

# place TITLE X Y WIDTH HEIGHT waits for a window, and moves and resizes it so that its content lies there.
place() {
	local window
	await xdotool search --onlyvisible --name "$1"
	window=$(xdotool search --onlyvisible --name "$1" | tail -1)
	sleep 1
	xdotool windowsize "$window" $(($4 * scale)) $(($5 * scale)) windowmove "$window" $(($2 * scale)) $(($3 * scale)) \
		windowactivate "$window"
	settle
}

# browse PAGE X Y WIDTH HEIGHT opens a file of the folder pages in a browser that ends with its window.
browse() {
	local page=$here/pages/$1.html profile
	profile=$(mktemp -d -p "$work" browser-XXX)
	HOME=$profile TMPDIR=$profile DBUS_SESSION_BUS_ADDRESS=disabled: XDG_CURRENT_DESKTOP=XFCE \
		unshare --net chromium --no-sandbox --test-type --disable-gpu --disable-lcd-text --no-first-run \
		--password-store=basic --user-data-dir="$profile" --force-device-scale-factor="$scale" --app="file://$page" \
		&>>"$work/browser.log" &
	place "$(sed -n 's|^<title>\(.*\) – .*|\1|p' "$page") .*example.com" "${@:2}"
}

close_window() {
	press alt+F4
}

# geometry X Y WIDTH HEIGHT prints an area in pixels.
geometry() {
	echo "$(($3 * scale))x$(($4 * scale))+$(($1 * scale))+$(($2 * scale))"
}

# keep NAME X Y WIDTH HEIGHT saves that part of the screen as one of the manual's images.
keep() {
	import -silent -window root -crop "$(geometry "${@:2}")" +repage png:- |
		pngquant --nofs --speed 1 --strip - >"$out/images/$1.png"
}
