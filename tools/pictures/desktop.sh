# shellcheck shell=bash disable=SC2154 # scripts/pictures reads this file, and sets its variables
# Runs Xfce from the tests' roots, without a network, and shows it on an Xvfb.

readonly user_id=1500

# package_binary wraps the binary in the package that a login installs.
package_binary() {
	install -D "$binary" "$work/deb/usr/bin/snapfall"
	mkdir "$work/deb/DEBIAN"
	printf '%s\n' 'Package: snapfall' 'Version: 0' 'Architecture: all' 'Maintainer: Snapfall' 'Description: Snapfall' \
		>"$work/deb/DEBIAN/control"
	dpkg-deb -Znone --build "$work/deb" "$work/box/snapfall.deb" >/dev/null
}

# lend_tesseract copies this machine's tesseract, with its libraries, into the home folder. The root has none.
lend_tesseract() {
	local folder=$work/home/.local/ocr program
	program=$(command -v tesseract)
	mkdir -p "$folder"
	ldd "$program" | grep -o '/[^ ]*' | xargs cp -t "$folder" /usr/share/tesseract-ocr/*/tessdata/eng.traineddata
	cp -r /usr/share/tesseract-ocr/*/tessdata/configs "$folder"
	cp "$program" "$folder/program"
	cat >"$folder/tesseract" <<-'END'
		#!/bin/sh
		export TESSDATA_PREFIX=$HOME/.local/ocr
		exec "$TESSDATA_PREFIX"/ld-linux* --library-path "$TESSDATA_PREFIX" "$TESSDATA_PREFIX/program" "$@"
	END
	chmod +x "$folder/tesseract"
}

write_home() {
	local settings=$work/home/.config/xfce4/xfconf/xfce-perchannel-xml theme=Default
	((scale == 1)) || theme=Default-xhdpi
	mkdir -p "$settings" "$work/home/.local/share/fonts"
	for file in "$here"/xfce/*.xml; do
		sed "s/@SCALE@/$scale/; s/@THEME@/$theme/" "$file" >"$settings/${file##*/}"
	done
	cp "$here/wallpaper.svg" "$work/home/.local/share"
	cp /usr/share/fonts/opentype/inter/Inter-{Regular,Bold}.otf "$work/home/.local/share/fonts"
	lend_tesseract
}

# log_in WIDTH HEIGHT SCALE starts the desktop with a new home folder, and Snapfall on it.
log_in() {
	scale=$3
	local size=$(($1 * scale))x$(($2 * scale))
	if [[ -e /tmp/.X${DISPLAY#:}-lock ]]; then
		echo "The display $DISPLAY is in use." >&2
		return 1
	fi
	cp -r "$root/internal/testdesk/realdesk/box" "$work"
	package_binary
	write_home
	unshare --net Xvfb "$DISPLAY" -noreset -nolisten tcp -screen 0 "${size}x24" &>"$work/xvfb.log" &
	server=$!
	await xdotool getmouselocation
	# The login lasts until its input is closed.
	exec {session}> >(exec unshare --mount --pid --net --fork --kill-child bash "$work/box/boot.sh" \
		"$roots" xfce xfce "$work" "/tmp/.X11-unix/X${DISPLAY#:}" \
		"$user_id" "$size" "${work##*/}" &>"$work/session.log")
	login=$!
	await inside true
	await xdotool search --onlyvisible --class xfdesktop
	await xdotool search --onlyvisible --class xfce4-panel
	inside setsid --fork snapfall --background &>"$work/snapfall.log"
	await inside snapfall status
}

# inside COMMAND... runs a command as the desktop's user.
inside() {
	# shellcheck disable=SC2016 # the inner shell expands these
	nsenter --target "$(pgrep --parent "$login")" --mount --pid --net --root --wd \
		setpriv --reuid "$user_id" --regid "$user_id" --clear-groups \
		env -i PATH=/usr/bin bash -c '. "/run/user/$UID/env" && cd && PATH=~/.local/ocr:$PATH exec "$@"' inside "$@"
}

# log_out ends all that log_in and browse have started, and empties the work folder.
log_out() {
	[[ -n ${server-} ]] || return 0
	kill "$server" || true # a browser that is still open ends with it
	if [[ -n ${login-} ]]; then
		exec {session}>&-
		wait "$login" || true
		# shellcheck disable=SC2016 # the inner shell expands these
		unshare --mount bash -c 'mount -t cgroup2 cgroup2 "$0" && find "$0/$1" -depth -type d -delete' \
			"$work/root" "${work##*/}" || true
	fi
	wait
	unset server login
	find "$work" -mindepth 1 -delete
}
