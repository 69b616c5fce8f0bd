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

start_gnome() {
	as_desktop GNOME wayland
	# With software rendering the shell turns its animations off. A newer one can be kept from that.
	local animations
	animations=$(gnome-shell --help | grep -o -- --force-animations || true)
	write_once .config/systemd/user/org.gnome.Shell@wayland.service.d/nested.conf <<-END
		[Service]
		Environment=DISPLAY=:77 MUTTER_DEBUG_DUMMY_MODE_SPECS=$size
		ExecStart=
		ExecStart=/usr/bin/gnome-shell --nested --wayland $animations
		StandardError=append:%h/.compositor.log
	END
	# Without this file, the shell tells at every login that only its own display manager can lock the screen.
	write_once .local/share/gnome-shell/lock-warning-shown </dev/null
	start_systemd
	# Without this unit the shell starts IBus by itself. GNOME 43 then runs JavaScript in a forked child, which can hang.
	local ibus=org.freedesktop.IBus.session.GNOME.service
	if [[ ! -e /usr/lib/systemd/user/$ibus ]]; then
		systemd-run --user --unit "$ibus" --remain-after-exit true
	fi
	gsettings set org.gnome.shell welcome-dialog-last-shown-version "'999'"
	gsettings set org.gnome.desktop.session idle-delay 0
	gsettings set org.gnome.desktop.interface cursor-blink false
	gnome-session --session=gnome
}

configure_plasma() {
	printf '[Daemon]\nAutolock=false\n' | write_once .config/kscreenlockerrc
	printf '[KSplash]\nEngine=none\nTheme=None\n' | write_once .config/ksplashrc
}

start_plasma_wayland() {
	as_desktop KDE wayland
	configure_plasma
	write_once .config/systemd/user/plasma-kwin_wayland.service.d/nested.conf <<-END
		[Service]
		ExecStart=
		ExecStart=/usr/bin/kwin_wayland_wrapper --xwayland --x11-display :77 --width ${size%x*} --height ${size#*x}
		StandardError=append:%h/.compositor.log
	END
	start_systemd
	# KWin repeats a held key by itself, and a real keyboard would not.
	xset -display :77 r off
	python3 /rig/kwin_screenshot.py &
	startplasma-wayland
}

start_plasma_x11() {
	as_desktop KDE x11
	configure_plasma
	start_systemd
	startplasma-x11
}

start_sway() {
	as_desktop sway wayland
	# The stock file, less a wallpaper that is not installed.
	{
		grep -v '^output \* bg' /etc/sway/config
		echo "output * mode $size bg #3b5b75 solid_color"
		echo 'exec dbus-update-activation-environment --all'
		echo 'exec bash /rig/save-environment.sh'
	} | write_once .config/sway/config
	start_bus
	DISPLAY=:77 WLR_BACKENDS=x11 WLR_RENDERER=pixman sway
}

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
