// Paints pictures into textures. Whatever is changed for that is put back before the Shell draws its next frame.

import Clutter from 'gi://Clutter';
import Meta from 'gi://Meta';
import Mtk from 'gi://Mtk';

import {Refusal} from './refusal.js';
import {extentOf, isAnimating, listWindows} from './scene.js';

/** @import Cogl from 'gi://Cogl' */
/** @import {Rect, WindowAndActor} from './scene.js' */

/**
 * @typedef {object} Picture is the top left corner of a texture
 * @property {Cogl.Texture} texture
 * @property {number} width
 * @property {number} height
 * @property {Rect} area
 */

/** @typedef {[x: number, y: number, width: number, height: number, scale: number]} MonitorRequest */

/** No graphics device has larger textures. */
const MAX_PIXELS = 32768;

/**
 * @param {MonitorRequest[]} monitors
 * @param {boolean} pointer
 * @param {string[]} hidden the handles of windows to leave out
 * @returns {Picture[]}
 */
export function paintScreen(monitors, pointer, hidden) {
	const actors = listWindows().filter(({handle}) => hidden.includes(handle)).map(({actor}) => actor);
	if (actors.length < new Set(hidden).size && isAnimating()) {
		throw new Refusal('WindowGone', 'a window to leave out is fading away');
	}
	const flags = pointer ? Clutter.PaintFlag.FORCE_CURSORS : Clutter.PaintFlag.NO_CURSORS;
	// A clone overrules the opacity of the window's actor, but not that of the surfaces inside it.
	const parts = actors.flatMap(actor => [actor, ...actor.get_children()]);
	const wallpapers = actors.length > 0 ? addWholeWallpapers() : [];
	try {
		return without(parts, () => monitors.map(([x, y, width, height, scale]) => {
			const area = {x, y, width, height};
			const texture = paintStage(area, scale, flags);
			return {texture, width: texture.get_width(), height: texture.get_height(), area};
		}));
	} finally {
		wallpapers.forEach(wallpaper => wallpaper.destroy());
	}
}

/**
 * Lays a new copy under each wallpaper, which paints nothing where a window covered it in the last frame.
 *
 * @returns {Clutter.Actor[]}
 */
function addWholeWallpapers() {
	const groups = global.window_group.get_children().filter(actor => actor instanceof Meta.BackgroundGroup);
	const originals = groups.flatMap(group => group.get_children());
	return originals.filter(actor => actor instanceof Meta.BackgroundActor).map(original => {
		const copy = new Meta.BackgroundActor({metaDisplay: global.display, monitor: original.monitor});
		const {background} = /** @type {Meta.BackgroundContent} */ (original.content);
		/** @type {Meta.BackgroundContent} */ (copy.content).set_background(background);
		original.get_parent()?.insert_child_below(copy, original);
		copy.allocate_preferred_size(original.x, original.y);
		return copy;
	});
}

/**
 * Paints a clone of the window on an empty stage. The window's own paint_to_content would round a fractional scale up,
 * follow an animation, and cut off a title bar that is a surface of its own.
 *
 * @param {WindowAndActor} target
 * @returns {Picture}
 */
export function paintWindow({window, actor}) {
	const monitor = global.display.get_monitor_geometry(Math.max(window.get_monitor(), 0));
	const [, , , scale] = global.stage.get_capture_final_size(monitor);
	const area = onPixelGrid(extentOf(window, actor), monitor, scale);
	// Nothing is painted outside the stage, so a larger window is shrunk, and painted at a scale that undoes that.
	const shrink = Math.ceil(Math.max(area.width / global.stage.width, area.height / global.stage.height));
	const buffer = window.get_buffer_rect();
	const clone = new Clutter.Clone({
		source: actor,
		translationX: (buffer.x - area.x) / shrink,
		translationY: (buffer.y - area.y) / shrink,
		scaleX: 1 / shrink,
		scaleY: 1 / shrink,
	});
	const others = global.stage.get_children();
	global.stage.add_child(clone);
	try {
		clone.allocate_preferred_size(0, 0);
		const corner = {x: 0, y: 0, width: Math.ceil(area.width / shrink), height: Math.ceil(area.height / shrink)};
		const texture = without(others, () => paintStage(corner, scale * shrink, Clutter.PaintFlag.NO_CURSORS));
		return {texture, width: Math.round(area.width * scale), height: Math.round(area.height * scale), area};
	} finally {
		clone.destroy();
	}
}

/** @returns {Picture[]} nothing while the pointer is hidden */
export function paintCursor() {
	const tracker = global.backend.get_cursor_tracker();
	const texture = tracker.get_sprite();
	if (!texture || !tracker.get_pointer_visible()) {
		return [];
	}
	const [x, y] = global.get_pointer();
	const [hotX, hotY] = tracker.get_hot();
	const zoom = tracker.get_scale();
	const width = texture.get_width();
	const height = texture.get_height();
	const area = {x: x - hotX * zoom, y: y - hotY * zoom, width: width * zoom, height: height * zoom};
	return [{texture, width, height, area}];
}

/**
 * Returns the smallest area of whole pixels of a monitor that holds another.
 *
 * @param {Rect} area
 * @param {Rect} monitor
 * @param {number} scale
 * @returns {Rect}
 */
function onPixelGrid(area, monitor, scale) {
	// The Shell's coordinates have single precision.
	const slack = 0.01;
	const left = Math.floor((area.x - monitor.x) * scale + slack);
	const top = Math.floor((area.y - monitor.y) * scale + slack);
	const right = Math.ceil((area.x + area.width - monitor.x) * scale - slack);
	const bottom = Math.ceil((area.y + area.height - monitor.y) * scale - slack);
	return {
		x: monitor.x + left / scale,
		y: monitor.y + top / scale,
		width: (right - left) / scale,
		height: (bottom - top) / scale,
	};
}

/**
 * @param {Rect} area of whole numbers
 * @param {number} scale
 * @param {Clutter.PaintFlag} flags
 * @returns {Cogl.Texture}
 */
export function paintStage(area, scale, flags) {
	const isPossible = [area.width * scale, area.height * scale].every(side => side >= 1 && side <= MAX_PIXELS);
	if (!isPossible || scale <= 0) {
		throw new Refusal('Failed', `there is no picture of ${area.width}x${area.height} at scale ${scale}`);
	}
	// From GNOME 50 on, a colour space comes before the flags. null is the stage's own.
	const colourSpace = global.stage.paint_to_content.length > 3 ? [null] : [];
	const args = [new Mtk.Rectangle(area), scale, ...colourSpace, flags | Clutter.PaintFlag.CLEAR];
	const content = Reflect.apply(global.stage.paint_to_content, global.stage, args);
	return /** @type {Clutter.TextureContent} */ (content).get_texture();
}

/**
 * Keeps actors from being painted. Unlike hiding them, this moves no focus and tells nobody.
 *
 * @template Result
 * @param {Clutter.Actor[]} actors
 * @param {() => Result} paint
 * @returns {Result}
 */
export function without(actors, paint) {
	const before = actors.map(actor => actor.get_opacity_override());
	actors.forEach(actor => actor.set_opacity_override(0));
	try {
		return paint();
	} finally {
		actors.forEach((actor, i) => actor.set_opacity_override(before[i]));
	}
}
