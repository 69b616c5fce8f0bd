# shellcheck shell=bash disable=SC2154 # scripts/pictures reads this file, and sets its variables
# The README's GIF: a screenshot of the screen, then one of a region. It is smooth only on an idle machine.

# glide X Y X Y moves the pointer in half a second, as a hand does.
glide() {
	local moves=() step eased
	for step in {1..25}; do
		eased=$((step * step * (75 - 2 * step)))
		moves+=(mousemove $(($1 + ($3 - $1) * eased / 25 ** 3)) $(($2 + ($4 - $2) * eased / 25 ** 3)) sleep 0.02)
	done
	xdotool "${moves[@]}"
}

take_two_screenshots() {
	xdotool sleep 1 key Print sleep 3 key shift+Print sleep 0.5
	glide 895 456 336 246
	xdotool mousedown 1
	glide 336 246 914 494
	xdotool sleep 0.3 mouseup 1 sleep 0.8
	glide 914 494 895 456
}

make_gif() {
	log_in 960 600 1
	inside snapfall doctor --take-print >/dev/null || true # it also fails for findings that do not matter here
	inside snapfall config set preview_seconds 2
	browse build 30 104 480 268
	browse sales 320 70 610 430
	point 895 456
	# A first screenshot shows whether the key works, and loads what later ones need.
	press Print
	await xdotool search --onlyvisible --name 'Snapfall actions'
	sleep 4

	ffmpeg -nostdin -v error -f x11grab -framerate 50 -i "$DISPLAY" -t 9.2 \
		-vf mpdecimate=hi=0:lo=0:max=10 -fps_mode vfr -c:v rawvideo "$work/film.nut" &
	local camera=$!
	take_two_screenshots
	wait "$camera"
	close_window
	close_window
	# Browsers slow down a frame that is shorter than a fiftieth of a second.
	ffmpeg -nostdin -v error -i "$work/film.nut" -r 50 \
		-vf 'split[a][b]; [a]palettegen[palette]; [b][palette]paletteuse=dither=none' "$work/film.gif"
	gifsicle --no-warnings -O3 --lossy=15 "$work/film.gif" -o "$out/snapfall.gif"
}
