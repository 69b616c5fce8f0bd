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

# run_plasma5 OUTPUTS starts Plasma 5.27 on virtual outputs, each of as many pixels as the X server has.
# Only there does KWin draw with software OpenGL, which its screenshots need. The X server shows none of it.
# kwin_input.py gives it a pointer and keys, and kscreen-doctor sets the scales.
run_plasma5() {
	as_desktop KDE wayland
	configure_plasma
	# The installed file asks for a capability that a container may lack, and then cannot start. A copy asks for none.
	install -D /usr/bin/kwin_wayland /tmp/kwin/kwin_wayland
	write_once .config/systemd/user/plasma-kwin_wayland.service.d/virtual.conf <<-END
		[Service]
		Environment=KWIN_COMPOSE=O2 KWIN_EFFECTS_FORCE_ANIMATIONS=1 PATH=/tmp/kwin:$PATH
		ExecStart=
		ExecStart=/usr/bin/kwin_wayland_wrapper --xwayland --virtual --output-count $1 \
			--width ${size%x*} --height ${size#*x}
		StandardError=append:%h/.compositor.log
	END
	# KWin takes input from a program whose desktop entry asks for that. Python has an entry already, and a copy has none.
	install /usr/bin/python3 /tmp/kwin/python3
	write_once .local/share/applications/rig-input.desktop <<-END
		[Desktop Entry]
		Type=Application
		Name=Test rig's input
		NoDisplay=true
		Exec=/tmp/kwin/python3
		X-KDE-Wayland-Interfaces=org_kde_kwin_fake_input
	END
	start_systemd
	startplasma-wayland
}

start_plasma5() {
	run_plasma5 1
}

start_plasma5_two_outputs() {
	run_plasma5 2
}

start_plasma_x11() {
	as_desktop KDE x11
	configure_plasma
	start_systemd
	startplasma-x11
}
