// Gets a texture's pixels into memory.
//
// JavaScript cannot call the functions that fill a buffer, since GJS hands them a copy of it. The one function that
// returns pixels also writes them as a PNG, which takes most of the time. So the picture is cut into strips, which
// the Shell encodes on as many threads, and the PNGs are thrown away.

import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Shell from 'gi://Shell';

/** @import Cogl from 'gi://Cogl' */

/** @typedef {{texture: Cogl.Texture, x?: number, y?: number, width: number, height: number}} Cutout */

/** GLib runs at most ten tasks at once, and the Shell needs some for itself. */
const MAX_STRIPS = 8;
const MIN_STRIP_ROWS = 64;

/**
 * Reads the texture before it returns.
 *
 * @param {Cutout} cutout
 * @returns {Promise<GLib.Bytes>[]} rows of straight RGBA, from the top
 */
export function readPixels({texture, x = 0, y = 0, width, height}) {
	// Strips differ in cost, so there are more of them than processors.
	const count = Math.min(2 * GLib.get_num_processors(), MAX_STRIPS);
	const rows = Math.max(Math.ceil(height / count), MIN_STRIP_ROWS);
	const strips = [];
	for (let top = 0; top < height; top += rows) {
		strips.push(readStrip(texture, x, y + top, width, Math.min(rows, height - top)));
	}
	return strips;
}

/**
 * @param {Cogl.Texture} texture
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {number} rows
 * @returns {Promise<GLib.Bytes>}
 */
function readStrip(texture, x, y, width, rows) {
	const png = Gio.MemoryOutputStream.new_resizable();
	return new Promise((resolve, reject) => {
		Shell.Screenshot.composite_to_stream(texture, x, y, width, rows, 1, null, 0, 0, 1, png, (_source, result) => {
			try {
				const pixbuf = Shell.Screenshot.composite_to_stream_finish(result);
				resolve(pixbuf?.read_pixel_bytes() ?? new GLib.Bytes(null));
			} catch (error) {
				reject(error);
			}
		});
	});
}
