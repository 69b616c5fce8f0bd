#!/usr/bin/env bash
# As the user: does what a display manager does, and starts the desktop's own session manager.
# The X server is :77. A Wayland compositor shows itself there as one window.
# usage: session.sh SESSION SIZE
set -euo pipefail
session=$1 size=$2
export LIBGL_ALWAYS_SOFTWARE=1 NO_AT_BRIDGE=1 GTK_A11Y=none GSK_RENDERER=cairo QT_QUICK_BACKEND=software

# write_once FILE puts its input into a file of the home folder, unless an earlier login has.
write_once() {
	if [[ ! -e $HOME/$1 ]]; then
		mkdir -p "$(dirname "$HOME/$1")"
		cat >"$HOME/$1"
	else
		cat >/dev/null
	fi
}

wait_for() {
	until [[ -e $1 ]]; do
		sleep 0.05
	done
}

start_systemd() {
	/usr/lib/systemd/systemd --user --log-target=console &
	wait_for "$XDG_RUNTIME_DIR/bus"
}

start_bus() {
	dbus-daemon --session --address="$DBUS_SESSION_BUS_ADDRESS" --nofork --nosyslog &
	wait_for "$XDG_RUNTIME_DIR/bus"
	pipewire &
	wait_for "$XDG_RUNTIME_DIR/pipewire-0"
	wireplumber &
	pipewire-pulse &
}

# as_desktop NAME TYPE names the desktop, before any bus has started.
as_desktop() {
	export XDG_CURRENT_DESKTOP=$1 XDG_SESSION_TYPE=$2
	if [[ $2 == x11 ]]; then
		export DISPLAY=:77
	fi
}

. /rig/gnome.sh
. /rig/plasma.sh
. /rig/sway.sh

start_i3() {
	as_desktop i3 x11
	# The stock file, less the wizard that would write one. It starts the autostart entries through dex.
	grep -v '^exec i3-config-wizard' /etc/i3/config | write_once .config/i3/config
	start_bus
	xsetroot -solid '#3b5b75'
	i3
}

start_xfce() {
	as_desktop XFCE x11
	start_bus
	XDG_CONFIG_DIRS=/etc/xdg startxfce4
}

start_cinnamon() {
	as_desktop X-Cinnamon x11
	start_bus
	gsettings set org.cinnamon.desktop.background picture-options none
	gsettings set org.cinnamon.desktop.background primary-color '#3b5b75'
	cinnamon-session --session cinnamon
}

start_mate() {
	as_desktop MATE x11
	# A first login makes these folders. Seconds later the panel notices them, and rebuilds its menu under the pointer.
	mkdir -p "$HOME"/.config/menus/{,mate-}applications-merged
	start_bus
	mate-session
}

xdg-user-dirs-update
printf '[Desktop Entry]\nType=Application\nName=Test rig\nExec=bash /rig/save-environment.sh\n' |
	write_once .config/autostart/rig.desktop
write_once .config/pipewire/pipewire.conf.d/null-sink.conf <<-END
	context.objects = [{ factory = adapter, args = {
		factory.name = support.null-audio-sink, node.name = null, media.class = Audio/Sink, audio.position = [FL FR]
	} }]
END
"start_$session"
