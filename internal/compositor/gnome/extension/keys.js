// Makes Snapfall's shortcuts work in the overview and over the Shell's menus and dialogs, and keeps a held
// key from repeating.
//
// The shortcuts stay those of GNOME's settings or of the portal, so they work without the extension too, and start
// Snapfall if need be. Mutter sees each key first, and passes on only one whose shortcut is not allowed in the present
// mode. Such a press is handed to the shortcut's owner here, so no press can count twice.

import Clutter from 'gi://Clutter';
import Gio from 'gi://Gio';
import Meta from 'gi://Meta';
import Shell from 'gi://Shell';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';

const MODES = Shell.ActionMode.OVERVIEW | Shell.ActionMode.POPUP | Shell.ActionMode.SYSTEM_MODAL;

const MEDIA_KEYS = 'org.gnome.settings-daemon.plugins.media-keys';
const PORTAL_KEYS = 'org.gnome.settings-daemon.global-shortcuts.application';
const PORTAL_PATH = '/org/gnome/settings-daemon/global-shortcuts/app.snapfall.Snapfall/';

/** @type {Record<string, Clutter.ModifierType>} */
const MODIFIERS = {
	shift: Clutter.ModifierType.SHIFT_MASK,
	control: Clutter.ModifierType.CONTROL_MASK,
	ctrl: Clutter.ModifierType.CONTROL_MASK,
	primary: Clutter.ModifierType.CONTROL_MASK,
	alt: Clutter.ModifierType.MOD1_MASK,
	super: Clutter.ModifierType.MOD4_MASK,
};

/**
 * A modifier turns these keys into other symbols, such as Print into SysRq, so they are known by their place.
 *
 * @type {Record<string, number>}
 */
const KEYCODES = {Print: 107, 1: 10, 2: 11, 3: 12, 4: 13, 5: 14, 6: 15, 7: 16, 8: 17, 9: 18, 0: 19};

export class Keys {
	#filter = Clutter.Event.add_filter(global.stage, filterEvent);
	#handler = global.window_manager.connect('filter-keybinding', isOwnRepeat);

	destroy() {
		global.window_manager.disconnect(this.#handler);
		Clutter.Event.remove_filter(this.#filter);
	}
}

/** @returns {boolean} whether Mutter is about to run one of Snapfall's shortcuts again for a held key */
function isOwnRepeat() {
	const event = Clutter.get_current_event();
	return Boolean(event) && event.type() === Clutter.EventType.KEY_PRESS && isRepeat(event) && isOwnKey(event);
}

/**
 * @param {Clutter.Event} event
 * @returns {boolean} whether the event is used up
 */
function filterEvent(event) {
	if ((Main.actionMode & MODES) === 0 || Main.sessionMode.isLocked || event.type() !== Clutter.EventType.KEY_PRESS) {
		return Clutter.EVENT_PROPAGATE;
	}
	const action = global.display.get_keybinding_action(event.get_key_code(), event.get_state());
	if (action === Meta.KeyBindingAction.NONE || !isOwnKey(event)) {
		return Clutter.EVENT_PROPAGATE;
	}
	if (!isRepeat(event)) {
		global.display.emit('accelerator-activated', action, event.get_source_device(), event.get_time());
		global.display.emit('accelerator-deactivated', action, event.get_source_device(), event.get_time());
	}
	return Clutter.EVENT_STOP;
}

/**
 * @param {Clutter.Event} event
 * @returns {boolean}
 */
function isRepeat(event) {
	return (event.get_flags() & Clutter.EventFlags.FLAG_REPEATED) !== 0;
}

/**
 * @param {Clutter.Event} event
 * @returns {boolean}
 */
function isOwnKey(event) {
	return ownAccelerators().some(accelerator => matches(accelerator, event));
}

/** @returns {string[]} the keys of the custom shortcuts that run Snapfall, and those that the portal has given it */
function ownAccelerators() {
	const accelerators = [];
	for (const path of openSettings(MEDIA_KEYS)?.get_strv('custom-keybindings') ?? []) {
		const shortcut = openSettings(`${MEDIA_KEYS}.custom-keybinding`, path);
		if (shortcut && /(^|\/)snapfall['"]?\s/.test(shortcut.get_string('command'))) {
			accelerators.push(shortcut.get_string('binding'));
		}
	}
	const stored = openSettings(PORTAL_KEYS, PORTAL_PATH)?.get_value('shortcuts').recursiveUnpack() ?? [];
	for (const [, {shortcuts}] of /** @type {[string, {shortcuts?: string[]}][]} */ (stored)) {
		accelerators.push(...shortcuts ?? []);
	}
	return accelerators;
}

/**
 * @param {string} id
 * @param {string} [path]
 * @returns {Gio.Settings | null} null for a missing schema or a malformed path, for which GLib would end the Shell
 */
function openSettings(id, path) {
	const settingsSchema = Gio.SettingsSchemaSource.get_default()?.lookup(id, true);
	if (!settingsSchema) {
		return null;
	}
	if (path === undefined) {
		return new Gio.Settings({settingsSchema});
	}
	return /^(\/[^/]+)+\/$/.test(path) ? new Gio.Settings({settingsSchema, path}) : null;
}

/**
 * @param {string} accelerator such as "<Shift>Print"
 * @param {Clutter.Event} event
 * @returns {boolean}
 */
function matches(accelerator, event) {
	const words = accelerator.replaceAll('<', '').split('>');
	const key = words.pop() ?? '';
	const wanted = words.reduce((mask, word) => mask | MODIFIERS[word.toLowerCase()], 0);
	const known = Object.values(MODIFIERS).reduce((mask, modifier) => mask | modifier);
	if ((event.get_state() & known) !== wanted) {
		return false;
	}
	const symbols = key.length === 1 ? [key.toLowerCase(), key.toUpperCase()] : [key];
	return KEYCODES[key] === event.get_key_code() ||
		symbols.some(symbol => Reflect.get(Clutter, `KEY_${symbol}`) === event.get_key_symbol());
}
