# shellcheck shell=bash disable=SC2154 # scripts/pictures reads this file, and sets its variables
# The manual's still images, on a screen of 1280x800 units. The places to click follow the program's layout.

rest_pointer() {
	point 1260 780
	settle
}

# scene_setup also gives Print to Snapfall, which the later scenes need.
scene_setup() {
	inside snapfall setup
	place 'Set up Snapfall' 316 150 648 440
	rest_pointer
	keep setup 190 95 900 528
	click 487 335
	settle
	close_window
}

scene_settings() {
	inside mkdir -p .config/snapfall
	inside tee -a .config/snapfall/config.toml >/dev/null <<-END
		[keys]
		"Ctrl+Shift+Print" = ["region", "--pin"]
	END
	inside snapfall settings
	place 'Snapfall settings' 235 100 810 616
	click 315 276
	rest_pointer
	keep settings 190 45 900 704
	close_window
}

# screenshot_of PAGE DATE leaves a screenshot of a page, as if it had been taken at that time.
screenshot_of() {
	local file
	file=Pictures/Screenshots/$(date -d "$2" +Screenshot_%Y%m%d-%H%M%S.png)
	browse "$1" 240 100 700 450
	inside snapfall region "$(geometry 240 100 700 450)" -o "$file" >/dev/null
	inside touch -d "$2" "$file"
	close_window
}

scene_history() {
	inside mkdir -p Pictures/Screenshots
	screenshot_of sales '25 minutes ago'
	screenshot_of build '134 minutes ago'
	screenshot_of recipe 'yesterday 18:42:07'
	screenshot_of invoice 'yesterday 10:15:31'
	screenshot_of trains '3 days ago 20:03:48'
	screenshot_of mail '5 days ago 14:51:26'
	inside snapfall config set search.enabled true &>/dev/null
	inside snapfall search invoice >/dev/null
	inside snapfall history
	place '^Screenshots$' 228 100 824 584
	rest_pointer
	keep history 190 45 900 672
	place '^Screenshots$' 228 100 824 350
	write invoice
	settle
	keep search 190 45 900 438
	close_window
	inside snapfall config set search.enabled false
}

# edit PAGE opens a screenshot of a page in the editor, where the page's corner lies at 290, 175.
edit() {
	screenshot_of "$1" now
	inside snapfall edit
	place 'Snapfall Editor' 140 90 1000 620
}

close_editor() {
	xdotool key --repeat 20 ctrl+z
	settle
	close_window
}

scene_editor() {
	edit trains
	press h bracketright bracketright
	drag 336 492 944 492
	press r bracketleft
	drag 720 442 813 472
	press m
	drag 624 475 658 509
	press v
	drag 641 428 700 566
	press Escape t T T bracketright
	drag 530 505 465 574
	write 'Take this one'
	press Escape Escape
	rest_pointer
	keep editor 110 38 1060 704
	close_editor
}

scene_redaction() {
	edit api
	press f
	await xdotool search --name '^• .*Snapfall Editor'
	sleep 1
	keep redaction 110 38 1060 704
	close_editor
}

scene_selector() {
	browse sales 260 130 760 440
	press shift+Print
	settle
	xdotool keydown ctrl
	drag 275 186 1005 560
	xdotool keyup ctrl
	settle
	press x X
	drag 300 235 408 259
	drag 666 235 756 259
	press a
	drag 775 348 846 286
	press t
	drag 725 476 548 370
	write 'Checkout was down'
	press Escape a
	rest_pointer
	keep selector 190 80 900 590
	press Escape
	close_window
}

scene_actions() {
	inside snapfall config set preview_seconds 60
	inside snapfall config set share.Upload '["curl", "-F", "file=@{path}", "https://example.com/upload"]'
	browse recipe 290 322 630 356
	press alt+Print
	settle
	click 470 742
	settle
	keep actions 0 268 970 532
	click 470 742
	click 252 633
	inside snapfall config set preview_seconds 0
	close_window
}

scene_pin() {
	browse invoice 690 170 380 400
	inside snapfall region "$(geometry 690 170 380 400)" --pin >/dev/null
	settle
	xdotool search --name 'Invoice.*example.com' windowactivate --sync
	close_window
	browse transfer 225 130 520 400
	click 500 420
	write PT-2041
	point 900 420
	settle
	keep pin 190 75 910 525
	click 1046 194
	click 500 190
	close_window
}

scene_scrolling() {
	browse recipe 240 110 600 480
	inside snapfall scroll --manual "$(geometry 240 110 600 480)" >/dev/null &
	local command=$!
	await xdotool search --onlyvisible --name 'Snapfall control'
	settle
	point 540 400
	xdotool click --repeat 2 --delay 1500 5
	settle
	keep scrolling 190 55 910 570
	inside snapfall stop >/dev/null
	wait "$command"
	close_window
}

scene_recording() {
	browse board 260 130 760 350
	inside snapfall record --format gif "$(geometry 260 130 760 350)" >/dev/null &
	local command=$!
	await xdotool search --onlyvisible --name 'Snapfall control'
	sleep 12
	keep recording 190 75 900 500
	inside snapfall stop >/dev/null
	wait "$command"
	close_window
}

# Each scene starts with the settings and the editor's choices that the one before it has left.
make_images() {
	log_in 1280 800 2
	for scene in setup settings history editor redaction selector actions pin scrolling recording; do
		echo "$scene"
		"scene_$scene"
	done
}
