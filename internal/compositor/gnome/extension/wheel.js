// Sends wheel events to one point, until the user moves the pointer or presses Esc.

import Clutter from 'gi://Clutter';
import GLib from 'gi://GLib';
import Meta from 'gi://Meta';
import Shell from 'gi://Shell';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';

/** @import {Channel} from './channel.js' */

/** A mouse that is only touched moves this far. */
const REACH = 2;
const MAX_CLICKS = 1000;

/** With these, the wheel zooms, drags or changes the workspace. */
const HELD = Clutter.ModifierType.SHIFT_MASK | Clutter.ModifierType.CONTROL_MASK | Clutter.ModifierType.MOD1_MASK |
	Clutter.ModifierType.MOD4_MASK | Clutter.ModifierType.BUTTON1_MASK | Clutter.ModifierType.BUTTON2_MASK |
	Clutter.ModifierType.BUTTON3_MASK;

/** @returns {Clutter.VirtualInputDevice} */
export function createMouse() {
	const seat = global.stage.context.get_backend().get_default_seat();
	return seat.create_virtual_device(Clutter.InputDeviceType.POINTER_DEVICE);
}

export class Wheel {
	#channel;
	#x;
	#y;
	#origin = global.get_pointer();
	#hasArrived = false;
	#hasMoved = false;
	/** @type {'' | 'moved' | 'escape' | 'covered'} */
	#interruption = '';
	#device;
	#escape = global.display.grab_accelerator('Escape', Meta.KeyBindingFlags.NONE);
	#keyHandler = global.display.connect('accelerator-activated', (_display, action) => {
		if (action === this.#escape) {
			this.#interrupt('escape');
		}
	});

	#tracker = global.backend.get_cursor_tracker();
	#pointerHandler = this.#tracker.connect('position-invalidated', () => this.#checkPointer());

	/**
	 * @param {Channel} channel is woken when the pointer has come to the point
	 * @param {Clutter.VirtualInputDevice} device
	 * @param {number} x
	 * @param {number} y
	 */
	constructor(channel, device, x, y) {
		this.#device = device;
		this.#channel = channel;
		this.#x = x;
		this.#y = y;
		if (this.#escape !== Meta.KeyBindingAction.NONE) {
			Main.wm.allowKeybinding(Meta.external_binding_name_for_action(this.#escape), Shell.ActionMode.NORMAL);
		}
		this.#device.notify_absolute_motion(GLib.get_monotonic_time(), x, y);
		this.#checkPointer();
	}

	#checkPointer() {
		const [x, y] = global.get_pointer();
		const isThere = Math.abs(x - this.#x) <= REACH && Math.abs(y - this.#y) <= REACH;
		if (isThere && !this.#hasArrived) {
			this.#hasArrived = true;
			this.#channel.wake();
		} else if (!isThere && this.#hasArrived) {
			this.#hasMoved = true;
			this.#interrupt('moved');
		}
	}

	/** @param {'moved' | 'escape' | 'covered'} reason */
	#interrupt(reason) {
		this.#interruption ||= reason;
		this.#releaseEscape();
	}

	#releaseEscape() {
		if (this.#escape !== Meta.KeyBindingAction.NONE) {
			Main.wm.allowKeybinding(Meta.external_binding_name_for_action(this.#escape), Shell.ActionMode.NONE);
			global.display.ungrab_accelerator(this.#escape);
			this.#escape = Meta.KeyBindingAction.NONE;
		}
	}

	/** @returns {boolean} whether something of the Shell's own would get the events */
	#isCovered() {
		const actor = global.stage.get_actor_at_pos(Clutter.PickMode.REACTIVE, this.#x, this.#y);
		const isWindow = [global.window_group, global.top_window_group].some(group => group.contains(actor));
		return !isWindow || Main.modalCount > 0 || Main.overview.visible;
	}

	/**
	 * @param {number} right
	 * @param {number} down
	 * @returns {string} why nothing was sent, or nothing. 'held' may pass.
	 */
	turn(right, down) {
		this.#checkPointer();
		if (this.#isCovered()) {
			this.#interrupt('covered');
		}
		if (this.#interruption) {
			return this.#interruption;
		}
		const [, , modifiers] = global.get_pointer();
		if (!this.#hasArrived || (modifiers & HELD) !== 0) {
			return 'held';
		}
		// A program that has only just been given a pointer learns from a move that it is under it.
		this.#device.notify_relative_motion(GLib.get_monotonic_time(), 0, 0);
		this.#click(right > 0 ? Clutter.ScrollDirection.RIGHT : Clutter.ScrollDirection.LEFT, Math.abs(right));
		this.#click(down > 0 ? Clutter.ScrollDirection.DOWN : Clutter.ScrollDirection.UP, Math.abs(down));
		return '';
	}

	/**
	 * @param {Clutter.ScrollDirection} direction
	 * @param {number} count
	 */
	#click(direction, count) {
		for (let i = 0; i < Math.min(count, MAX_CLICKS); i++) {
			this.#device.notify_discrete_scroll(GLib.get_monotonic_time(), direction, Clutter.ScrollSource.WHEEL);
		}
	}

	destroy() {
		this.#releaseEscape();
		global.display.disconnect(this.#keyHandler);
		this.#tracker.disconnect(this.#pointerHandler);
		if (!this.#hasMoved) {
			this.#device.notify_absolute_motion(GLib.get_monotonic_time(), this.#origin[0], this.#origin[1]);
		}
	}
}
