// Follows parts of the screen for a recording or a scrolling screenshot. Reading pixels is slow, so only what the
// Shell has repainted is read.

import Clutter from 'gi://Clutter';
import Mtk from 'gi://Mtk';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';

import {Card} from './card.js';
import {paintStage, without} from './paint.js';
import {isAnimating, listOverlays, listWindows} from './scene.js';

/** @import {Channel} from './channel.js' */
/** @import {MonitorRequest} from './paint.js' */
/** @import {Cutout} from './pixels.js' */

/** @typedef {[monitor: MonitorRequest, own: [x: number, y: number, width: number, height: number]]} PartRequest */

/**
 * @typedef {object} Piece
 * @property {number} part
 * @property {Mtk.Rectangle} own its place among the monitor's pixels
 * @property {Cutout} cutout
 */

/** More changed areas than this are read as one. */
const MAX_AREAS = 8;
const BAND_HEIGHT = 48;
/** No pointer reaches further from its tip. */
const POINTER_REACH = 128;

export class Feed {
	#channel;
	#parts;
	#flags;
	#cards;
	/** @type {Mtk.Rectangle[]} what has changed since the last read, in the layout */
	#changed;
	#pointerArea = pointerArea();
	/** @type {(() => void)[]} */
	#undo = [];

	/**
	 * @param {Channel} channel is woken when something has changed, and closed when the monitors have
	 * @param {PartRequest[]} parts
	 * @param {boolean} pointer
	 * @param {string[]} cards the handles of the windows that are drawn as cards
	 */
	constructor(channel, parts, pointer, cards) {
		this.#channel = channel;
		this.#parts = parts.map(([[x, y, width, height, scale], [left, top, columns, rows]]) => ({
			monitor: new Mtk.Rectangle({x, y, width, height}),
			scale,
			own: new Mtk.Rectangle({x: left, y: top, width: columns, height: rows}),
		}));
		this.#changed = this.#parts.map(part => part.monitor);
		this.#flags = pointer ? Clutter.PaintFlag.FORCE_CURSORS : Clutter.PaintFlag.NO_CURSORS;
		this.#cards = listWindows().filter(({handle}) => cards.includes(handle)).map(entry => new Card(entry));

		const painted = global.stage.connect('paint-view', (_stage, _view, clip) => this.#notePaint(clip));
		const rearranged = Main.layoutManager.connect('monitors-changed', () => channel.close());
		// A full-screen window would go to the monitor without being painted.
		global.compositor.disable_unredirect();
		this.#undo.push(
			() => global.stage.disconnect(painted),
			() => Main.layoutManager.disconnect(rearranged),
			() => global.compositor.enable_unredirect());
		if (pointer) {
			// The graphics device may draw the pointer, for which nothing is painted.
			const tracker = global.backend.get_cursor_tracker();
			for (const signal of ['position-invalidated', 'cursor-changed', 'visibility-changed']) {
				const handler = tracker.connect(signal, () => this.#notePointer());
				this.#undo.push(() => tracker.disconnect(handler));
			}
		}
	}

	/** @param {Mtk.Region | null} clip */
	#notePaint(clip) {
		for (const {monitor} of this.#parts) {
			const areas = clip ? bandsIn(clip, monitor) : [monitor];
			areas.forEach(area => this.#note(area));
		}
	}

	#notePointer() {
		this.#note(this.#pointerArea);
		this.#pointerArea = pointerArea();
		this.#note(this.#pointerArea);
	}

	/** @param {Mtk.Rectangle} area */
	#note(area) {
		if (!this.#parts.some(part => pixelsIn(part, area))) {
			return;
		}
		if (this.#changed.length === 0) {
			this.#channel.wake();
		}
		const isFull = this.#changed.length >= MAX_AREAS;
		const joined = this.#changed.filter(other => isFull || other.overlap(area));
		this.#changed = this.#changed.filter(other => !joined.includes(other));
		this.#changed.push(joined.reduce((all, other) => all.union(other), area));
	}

	/** @returns {Piece[]} what has changed, but nothing while an animation could show a window without its card */
	read() {
		if (this.#cards.length > 0 && isAnimating()) {
			this.#channel.wake();
			return [];
		}
		const changed = this.#changed;
		this.#changed = [];
		const overlays = listOverlays().flatMap(actor => [actor, ...actor.get_children()]);
		const covered = this.#cards.flatMap(card => card.show());
		try {
			return without([...overlays, ...covered], () => this.#parts.flatMap((part, i) => {
				const areas = changed.flatMap(area => pixelsIn(part, area) ?? []);
				return areas.length > 0 ? this.#paint(i, areas) : [];
			}));
		} finally {
			this.#cards.forEach(card => card.hide());
		}
	}

	/**
	 * @param {number} part
	 * @param {Mtk.Rectangle[]} areas in the monitor's pixels
	 * @returns {Piece[]}
	 */
	#paint(part, areas) {
		const {monitor, scale} = this.#parts[part];
		const all = areas.reduce((a, b) => a.union(b));
		// At a fractional scale, only the monitor's own corner is sure to lie on a whole pixel.
		const left = Number.isInteger(scale) ? Math.floor(all.x / scale) : 0;
		const top = Number.isInteger(scale) ? Math.floor(all.y / scale) : 0;
		const painted = {x: monitor.x + left, y: monitor.y + top, width: monitor.width, height: monitor.height};
		if (Number.isInteger(scale)) {
			painted.width = Math.ceil((all.x + all.width) / scale) - left;
			painted.height = Math.ceil((all.y + all.height) / scale) - top;
		}
		const texture = paintStage(painted, scale, this.#flags);
		return areas.map(own => ({
			part,
			own,
			cutout: {texture, x: own.x - left * scale, y: own.y - top * scale, width: own.width, height: own.height},
		}));
	}

	destroy() {
		this.#undo.forEach(undo => undo());
		this.#cards.forEach(card => card.destroy());
	}
}

/**
 * Finds a region's place by asking what it touches. Its own rectangles cannot be had: they are returned by value, on
 * which GJS crashes.
 *
 * @param {Mtk.Region} region
 * @param {Mtk.Rectangle} within
 * @returns {Mtk.Rectangle[]} areas around what lies there of the region, from the top
 */
function bandsIn(region, within) {
	/** @type {Mtk.Rectangle[]} */
	const bands = [];
	for (let y = within.y; y < within.y + within.height; y += BAND_HEIGHT) {
		/** @type {(x: number, width: number) => boolean} */
		const isClear = (x, width) =>
			region.contains_rectangle(new Mtk.Rectangle({x, y, width, height: BAND_HEIGHT})) === Mtk.RegionOverlap.OUT;
		if (isClear(within.x, within.width)) {
			continue;
		}
		const left = longest(within.width, width => isClear(within.x, width));
		const right = longest(within.width, width => isClear(within.x + within.width - width, width));
		const band = new Mtk.Rectangle({x: within.x + left, y, width: within.width - left - right});
		band.height = BAND_HEIGHT;
		const last = bands.at(-1);
		if (last && last.y + last.height === y) {
			bands[bands.length - 1] = last.union(band);
		} else {
			bands.push(band);
		}
	}
	return bands;
}

/**
 * @param {number} limit
 * @param {(length: number) => boolean} holds
 * @returns {number} about the longest length below the limit that holds, and no more
 */
function longest(limit, holds) {
	const precision = 16;
	let low = 0;
	let high = limit;
	while (high - low > precision) {
		const middle = Math.floor((low + high) / 2);
		if (holds(middle)) {
			low = middle;
		} else {
			high = middle;
		}
	}
	return low;
}

/** @returns {Mtk.Rectangle} */
function pointerArea() {
	const [x, y] = global.get_pointer();
	const size = 2 * POINTER_REACH;
	return new Mtk.Rectangle({x: x - POINTER_REACH, y: y - POINTER_REACH, width: size, height: size});
}

/**
 * @param {{monitor: Mtk.Rectangle, scale: number, own: Mtk.Rectangle}} part
 * @param {Mtk.Rectangle} area of the layout
 * @returns {Mtk.Rectangle | null} the part's pixels that an area touches
 */
function pixelsIn({monitor, scale, own}, area) {
	const x = Math.floor((area.x - monitor.x) * scale);
	const y = Math.floor((area.y - monitor.y) * scale);
	const width = Math.ceil((area.x + area.width - monitor.x) * scale) - x;
	const height = Math.ceil((area.y + area.height - monitor.y) * scale) - y;
	const [overlaps, both] = own.intersect(new Mtk.Rectangle({x, y, width, height}));
	return overlaps ? both : null;
}
