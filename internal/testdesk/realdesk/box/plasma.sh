# shellcheck shell=bash disable=SC2154 # session.sh reads this file, and sets size
# The sessions of Plasma.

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
