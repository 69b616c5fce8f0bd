// The D-Bus interface. It has no signals and no properties, and every method checks its caller first.

import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';

import {checkCaller} from './caller.js';
import {Channel} from './channel.js';
import {Feed} from './feed.js';
import {Jobs} from './jobs.js';
import {paintCursor, paintScreen, paintWindow} from './paint.js';
import {readPixels} from './pixels.js';
import {Refusal} from './refusal.js';
import {describeScene, findWindow} from './scene.js';
import {Watchers} from './watchers.js';
import {createMouse, Wheel} from './wheel.js';

/** @import Clutter from 'gi://Clutter' */
/** @import {PartRequest} from './feed.js' */
/** @import {MonitorRequest, Picture} from './paint.js' */
/** @import {Cutout} from './pixels.js' */

// The Shell keeps running this code after an upgrade, so any change to a method needs a new number in the name.
// New methods come with a check of their own instead, so that the old ones serve until the next login.
// A picture is described by its size in pixels and its area in the layout, and a piece of a feed by its part and its
// place in pixels. The rows of straight RGBA follow on the socket.
const INTERFACE = `
<node>
	<interface name="app.snapfall.Shell1">
		<method name="Check"/>
		<method name="Scene">
			<arg name="socket" type="h" direction="in"/>
		</method>
		<method name="Watch">
			<arg name="socket" type="h" direction="in"/>
		</method>
		<method name="Activate">
			<arg name="window" type="s" direction="in"/>
		</method>
		<method name="GrabScreen">
			<arg name="socket" type="h" direction="in"/>
			<arg name="monitors" type="a(iiiid)" direction="in"/>
			<arg name="pointer" type="b" direction="in"/>
			<arg name="hidden" type="as" direction="in"/>
			<arg name="pictures" type="a(ii(dddd))" direction="out"/>
		</method>
		<method name="GrabWindow">
			<arg name="socket" type="h" direction="in"/>
			<arg name="window" type="s" direction="in"/>
			<arg name="pictures" type="a(ii(dddd))" direction="out"/>
		</method>
		<method name="GrabCursor">
			<arg name="socket" type="h" direction="in"/>
			<arg name="pictures" type="a(ii(dddd))" direction="out"/>
		</method>
		<method name="CheckFeeds"/>
		<method name="OpenFeed">
			<arg name="socket" type="h" direction="in"/>
			<arg name="parts" type="a((iiiid)(iiii))" direction="in"/>
			<arg name="pointer" type="b" direction="in"/>
			<arg name="cards" type="as" direction="in"/>
			<arg name="feed" type="s" direction="out"/>
		</method>
		<method name="ReadFeed">
			<arg name="socket" type="h" direction="in"/>
			<arg name="feed" type="s" direction="in"/>
			<arg name="pieces" type="a(i(iiii))" direction="out"/>
		</method>
		<method name="OpenWheel">
			<arg name="socket" type="h" direction="in"/>
			<arg name="x" type="i" direction="in"/>
			<arg name="y" type="i" direction="in"/>
			<arg name="wheel" type="s" direction="out"/>
		</method>
		<method name="TurnWheel">
			<arg name="wheel" type="s" direction="in"/>
			<arg name="right" type="i" direction="in"/>
			<arg name="down" type="i" direction="in"/>
			<arg name="interruption" type="s" direction="out"/>
		</method>
		<method name="CloseWheel">
			<arg name="wheel" type="s" direction="in"/>
		</method>
	</interface>
</node>`;

/**
 * @typedef {object} Answer
 * @property {GLib.Variant} [reply] goes over the bus
 * @property {() => Promise<void>} [send] then writes to the socket
 */

/** @typedef {Gio.DBusMethodInvocation} Call */

export class Service {
	#folder;
	#object = Gio.DBusExportedObject.wrapJSObject(INTERFACE, this);
	#watchers = new Watchers();
	/** @type {Jobs<Feed>} */
	#feeds = new Jobs();
	/** @type {Jobs<Wheel>} */
	#wheels = new Jobs();
	/**
	 * It outlives each wheel: GNOME 48 crashes if the device is disposed of just after a move.
	 *
	 * @type {Clutter.VirtualInputDevice | undefined}
	 */
	#mouse;
	#destroyed = false;

	/** @param {string} folder holds the extension */
	constructor(folder) {
		this.#folder = folder;
		this.#object.export(Gio.DBus.session, '/app/snapfall/Shell');
	}

	destroy() {
		this.#destroyed = true;
		this.#object.unexport();
		this.#watchers.destroy();
		this.#feeds.destroy();
		this.#wheels.destroy();
	}

	/**
	 * @param {[]} _args
	 * @param {Call} call
	 */
	CheckAsync(_args, call) {
		return this.#answer(call, () => ({}));
	}

	/**
	 * @param {[number]} _args
	 * @param {Call} call
	 */
	SceneAsync(_args, call) {
		return this.#answer(call, () => {
			checkUnlocked();
			const json = new TextEncoder().encode(JSON.stringify(describeScene()));
			const channel = new Channel(call);
			return {send: () => channel.write(new GLib.Bytes(json)).finally(() => channel.close())};
		});
	}

	/**
	 * @param {[number]} _args
	 * @param {Call} call
	 */
	WatchAsync(_args, call) {
		return this.#answer(call, () => {
			this.#watchers.add(new Channel(call));
			return {};
		});
	}

	/**
	 * @param {[string]} args
	 * @param {Call} call
	 */
	ActivateAsync([handle], call) {
		return this.#answer(call, () => {
			checkUnlocked();
			Main.activateWindow(findWindow(handle).window, global.display.get_current_time_roundtrip());
			return {};
		});
	}

	/**
	 * @param {[number, MonitorRequest[], boolean, string[]]} args
	 * @param {Call} call
	 */
	GrabScreenAsync([, monitors, pointer, hidden], call) {
		return this.#answer(call, () => grab(call, () => paintScreen(monitors, pointer, hidden)));
	}

	/**
	 * @param {[number, string]} args
	 * @param {Call} call
	 */
	GrabWindowAsync([, handle], call) {
		return this.#answer(call, () => grab(call, () => [paintWindow(findWindow(handle))]));
	}

	/**
	 * @param {[number]} _args
	 * @param {Call} call
	 */
	GrabCursorAsync(_args, call) {
		return this.#answer(call, () => grab(call, paintCursor));
	}

	/**
	 * @param {[]} _args
	 * @param {Call} call
	 */
	CheckFeedsAsync(_args, call) {
		return this.#answer(call, () => ({}));
	}

	/**
	 * @param {[number, PartRequest[], boolean, string[]]} args
	 * @param {Call} call
	 */
	OpenFeedAsync([, parts, pointer, cards], call) {
		return this.#answer(call, () => {
			checkUnlocked();
			const channel = new Channel(call);
			return answerWith(this.#feeds.add(channel, () => new Feed(channel, parts, pointer, cards)));
		});
	}

	/**
	 * @param {[number, string]} args
	 * @param {Call} call
	 */
	ReadFeedAsync([, feed], call) {
		return this.#answer(call, () => {
			checkUnlocked();
			const pieces = this.#feeds.get(feed).read();
			/** @type {[number, [number, number, number, number]][]} */
			const headers = pieces.map(({part, own}) => [part, [own.x, own.y, own.width, own.height]]);
			const send = sender(call, pieces.map(piece => piece.cutout));
			return {reply: new GLib.Variant('(a(i(iiii)))', [headers]), send};
		});
	}

	/**
	 * @param {[number, number, number]} args
	 * @param {Call} call
	 */
	OpenWheelAsync([, x, y], call) {
		return this.#answer(call, () => {
			checkUnlocked();
			const mouse = this.#mouse ?? createMouse();
			this.#mouse = mouse;
			const channel = new Channel(call);
			return answerWith(this.#wheels.add(channel, () => new Wheel(channel, mouse, x, y)));
		});
	}

	/**
	 * @param {[string, number, number]} args
	 * @param {Call} call
	 */
	TurnWheelAsync([wheel, right, down], call) {
		return this.#answer(call, () => answerWith(this.#wheels.get(wheel).turn(right, down)));
	}

	/**
	 * @param {[string]} args
	 * @param {Call} call
	 */
	CloseWheelAsync([wheel], call) {
		return this.#answer(call, () => {
			this.#wheels.close(wheel);
			return {};
		});
	}

	/**
	 * @param {Call} call
	 * @param {() => Answer} serve runs within one turn of the main loop, and only for Snapfall
	 */
	async #answer(call, serve) {
		let answer;
		try {
			await checkCaller(call, this.#folder);
			if (this.#destroyed) {
				throw new Refusal('Failed', 'it has just been turned off');
			}
			answer = serve();
		} catch (error) {
			const refusal = error instanceof Refusal ? error : new Refusal('Failed', String(error));
			call.return_dbus_error(refusal.busName, refusal.message);
			return;
		}
		call.return_value(answer.reply ?? null);
		await answer.send?.().catch(logUnlessHungUp);
	}
}

/** @param {unknown} error */
function logUnlessHungUp(error) {
	// Snapfall hangs up when a screenshot is cancelled.
	if (!(error instanceof GLib.Error && error.matches(Gio.IOErrorEnum, Gio.IOErrorEnum.BROKEN_PIPE))) {
		console.warn(`Snapfall's extension could not send its answer: ${error}`);
	}
}

function checkUnlocked() {
	if (Main.sessionMode.isLocked || Main.sessionMode.isGreeter || Main.screenShield?.active) {
		throw new Refusal('Locked', 'the screen is locked');
	}
}

/**
 * @param {Call} call
 * @param {() => Picture[]} paint
 * @returns {Answer}
 */
function grab(call, paint) {
	checkUnlocked();
	const pictures = paint();
	/** @type {[number, number, [number, number, number, number]][]} */
	const headers = pictures.map(({width, height, area}) => [width, height, [area.x, area.y, area.width, area.height]]);
	return {reply: new GLib.Variant('(a(ii(dddd)))', [headers]), send: sender(call, pictures)};
}

/**
 * Reads the textures before it returns.
 *
 * @param {Call} call
 * @param {Cutout[]} cutouts
 * @returns {() => Promise<void>} writes their pixels to the call's socket
 */
function sender(call, cutouts) {
	const strips = cutouts.flatMap(readPixels);
	const channel = new Channel(call);
	return async () => {
		try {
			for (const strip of strips) {
				await channel.write(await strip);
			}
		} finally {
			channel.close();
		}
	};
}

/**
 * @param {string} text
 * @returns {Answer}
 */
function answerWith(text) {
	return {reply: new GLib.Variant('(s)', [text])};
}
