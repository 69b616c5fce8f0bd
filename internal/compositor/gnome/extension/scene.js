// Describes the windows. scene_linux.go reads the result.

import Meta from 'gi://Meta';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';

import {Refusal} from './refusal.js';

/** @import Clutter from 'gi://Clutter' */

/** @typedef {{x: number, y: number, width: number, height: number}} Rect */
/** @typedef {{handle: string, window: Meta.Window, actor: Meta.WindowActor}} WindowAndActor */

/** @returns {WindowAndActor[]} from bottom to top, without Snapfall's overlays */
export function listWindows() {
	const found = [];
	for (const actor of global.get_window_actors()) {
		const window = actor.get_meta_window();
		if (window && !isOverlay(window)) {
			found.push({handle: String(window.get_id()), window, actor});
		}
	}
	return found;
}

/** @returns {Meta.WindowActor[]} */
export function listOverlays() {
	return global.get_window_actors().filter(actor => isOverlay(actor.get_meta_window()));
}

/**
 * @param {string} handle
 * @returns {WindowAndActor}
 */
export function findWindow(handle) {
	const found = listWindows().find(entry => entry.handle === handle);
	if (!found) {
		throw new Refusal('WindowGone', 'the window has closed');
	}
	return found;
}

/**
 * @param {Meta.Window | null} window
 * @returns {boolean}
 */
function isOverlay(window) {
	if (window?.get_wm_class() !== 'Snapfall') {
		return false;
	}
	return window.is_override_redirect() || isSelectorInput(window);
}

/**
 * @param {Meta.Window} window
 * @returns {boolean} whether it is the invisible window that holds the focus while Snapfall's selector is open
 */
export function isSelectorInput(window) {
	return window.get_wm_class() === 'Snapfall' && window.get_title() === 'Snapfall keys';
}

export function describeScene() {
	const [x, y] = global.get_pointer();
	// The Shell's own screenshot tool shows a still picture of the screen.
	const allMirrored = Main.overview.visible || Main.magnifier.isActive() || Main.screenshotUI.visible;
	return {
		windows: listWindows().map(entry => describeWindow(entry, allMirrored)),
		pointer: {x, y},
		animating: isAnimating(),
	};
}

/**
 * @param {WindowAndActor} entry
 * @param {boolean} allMirrored
 */
function describeWindow({handle, window, actor}, allMirrored) {
	const frame = window.get_frame_rect();
	const type = window.get_window_type();
	return {
		id: window.get_stable_sequence(),
		handle,
		title: window.get_title() ?? '',
		class: window.get_wm_class() ?? '',
		instance: window.get_sandboxed_app_id() ?? window.get_wm_class_instance() ?? '',
		kind: kindOf(window),
		state: stateOf(window),
		active: window === global.display.get_focus_window(),
		owner: window.get_transient_for()?.get_stable_sequence() ?? 0,
		pid: Math.max(window.get_pid(), 0),
		detached: type === Meta.WindowType.NOTIFICATION || type === Meta.WindowType.DND,
		extent: extentOf(window, actor),
		frame: plain(frame),
		content: plain(window.decorated ? window.frame_rect_to_client_rect(frame) : frame),
		opacity: actor.opacity / 255,
		mirrored: allMirrored || actor.has_mapped_clones(),
	};
}

/**
 * @param {Meta.Window} window
 * @returns {'desktop' | 'panel' | 'dialog' | 'normal' | 'popup'}
 */
function kindOf(window) {
	switch (window.get_window_type()) {
	case Meta.WindowType.DESKTOP:
		return 'desktop';
	case Meta.WindowType.DOCK:
		return 'panel';
	case Meta.WindowType.DIALOG:
	case Meta.WindowType.MODAL_DIALOG:
		return 'dialog';
	case Meta.WindowType.NORMAL:
	case Meta.WindowType.UTILITY:
	case Meta.WindowType.TOOLBAR:
	case Meta.WindowType.SPLASHSCREEN:
		return 'normal';
	default:
		return 'popup';
	}
}

/**
 * @param {Meta.Window} window
 * @returns {'minimized' | 'hidden' | 'fullscreen' | 'maximized' | 'normal'}
 */
function stateOf(window) {
	if (window.minimized) {
		return 'minimized';
	}
	if (window.is_hidden()) {
		return 'hidden';
	}
	if (window.is_fullscreen()) {
		return 'fullscreen';
	}
	return window.maximizedHorizontally && window.maximizedVertically ? 'maximized' : 'normal';
}

/**
 * Returns all that a window draws when it is at rest. Its subsurfaces may lie outside its buffer.
 *
 * @param {Meta.Window} window
 * @param {Meta.WindowActor} actor
 * @returns {Rect}
 */
export function extentOf(window, actor) {
	const buffer = window.get_buffer_rect();
	const rects = [buffer, window.get_frame_rect(), ...surfacesIn(actor, buffer.x, buffer.y, 1)];
	const x = Math.min(...rects.map(rect => rect.x));
	const y = Math.min(...rects.map(rect => rect.y));
	const right = Math.max(...rects.map(rect => rect.x + rect.width));
	const bottom = Math.max(...rects.map(rect => rect.y + rect.height));
	return {x, y, width: right - x, height: bottom - y};
}

/**
 * @param {Clutter.Actor} parent
 * @param {number} left where the parent is in the layout
 * @param {number} top
 * @param {number} parentZoom
 * @returns {Rect[]}
 */
function surfacesIn(parent, left, top, parentZoom) {
	// Where the layout counts in pixels, the Shell enlarges the surfaces of a window on a scaled monitor.
	const zoom = parentZoom * parent.get_child_transform().get_x_scale();
	return parent.get_children().filter(child => child.visible).flatMap(child => {
		const x = left + child.x * zoom;
		const y = top + child.y * zoom;
		const own = child.get_content() ? [{x, y, width: child.width * zoom, height: child.height * zoom}] : [];
		return [...own, ...surfacesIn(child, x, y, zoom)];
	});
}

/** @returns {boolean} whether a window may be drawn on its way somewhere, or after it has closed */
export function isAnimating() {
	// Unlike the list of windows, these still have the actors of closed ones.
	const actors = [...global.window_group.get_children(), ...global.top_window_group.get_children()];
	// The Shell has no public way to tell of a slide. Should this one go, the windows in it still count as mirrored.
	const isSliding = Boolean(Reflect.get(Main.wm, '_workspaceAnimation')?._switchData);
	return isSliding || actors.some(isMovingWindow) || Main.layoutManager.screenTransition.visible;
}

/**
 * @param {Clutter.Actor} actor
 * @returns {boolean}
 */
function isMovingWindow(actor) {
	if (!(actor instanceof Meta.WindowActor) || !actor.visible) {
		return false;
	}
	if (actor.is_destroyed()) {
		return true;
	}
	if (isOverlay(actor.get_meta_window())) {
		return false;
	}
	const properties = ['x', 'y', 'scale-x', 'scale-y', 'translation-x', 'translation-y', 'opacity'];
	// The Shell marks a window that it resizes, and shows a copy of its earlier picture meanwhile.
	return '__animationInfo' in actor || actor.is_scaled() || properties.some(name => actor.get_transition(name));
}

/**
 * @param {Rect} rect
 * @returns {Rect} a copy that JSON can hold
 */
function plain({x, y, width, height}) {
	return {x, y, width, height};
}
