import Clutter from 'gi://Clutter';
import Cogl from 'gi://Cogl';

/** @import {WindowAndActor} from './scene.js' */

/** This is capture.CardColour. */
const COLOUR = {red: 0x5f, green: 0x63, blue: 0x68, alpha: 0xff};

/**
 * A plain card that takes the place of a protected window while a picture is painted. It is a transparent child of the
 * window meanwhile, since adding it for each picture would make the Shell repaint, and so cause another picture.
 */
export class Card {
	#target;
	/** @type {Clutter.Actor | null} null once the window has gone */
	#actor;

	/** @param {WindowAndActor} target */
	constructor(target) {
		this.#target = target;
		this.#actor = new Clutter.Actor({backgroundColor: new Cogl.Color(COLOUR), opacity: 0});
		this.#actor.connect('destroy', () => {
			this.#actor = null;
		});
		target.actor.add_child(this.#actor);
	}

	/** @returns {Clutter.Actor[]} what must not be painted with it */
	show() {
		if (!this.#actor) {
			return [];
		}
		const {window, actor} = this.#target;
		const frame = window.get_frame_rect();
		const buffer = window.get_buffer_rect();
		const zoom = actor.get_child_transform().get_x_scale();
		this.#actor.set_position((frame.x - buffer.x) / zoom, (frame.y - buffer.y) / zoom);
		this.#actor.set_size(frame.width / zoom, frame.height / zoom);
		this.#actor.allocate_preferred_size(this.#actor.fixedX, this.#actor.fixedY);
		this.#actor.set_opacity_override(255);
		return actor.get_children().filter(child => child !== this.#actor);
	}

	hide() {
		this.#actor?.set_opacity_override(-1);
	}

	destroy() {
		this.#actor?.destroy();
	}
}
