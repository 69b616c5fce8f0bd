// The script that KWin runs for Snapfall. script_linux.go puts the constant `request` before it.
// It is ECMAScript 2016, which is what KWin 5.27 understands. KWin 6 has renamed "client" to "window".

/* global KWin, callDBus, request, workspace */

const isKWin5 = workspace.clientList !== undefined;

/**
 * Returns the windows from bottom to top. KWin 5 leaves out its own, and the menus of X11 programs.
 * @returns {KWinWindow[]}
 */
function stackedWindows() {
	if (workspace.clientList !== undefined) {
		return arrayOf(workspace.clientList()).sort((a, b) => a.stackingOrder - b.stackingOrder);
	}
	return arrayOf(workspace.stackingOrder);
}

/**
 * Copies one of Qt's lists.
 * @template T
 * @param {ArrayLike<T>} sequence
 * @returns {T[]}
 */
function arrayOf(sequence) {
	const items = [];
	for (let i = 0; i < sequence.length; i++) {
		items.push(sequence[i]);
	}
	return items;
}

/**
 * @param {Rect} rect
 * @returns {Rect}
 */
function plainRect(rect) {
	return {x: rect.x, y: rect.y, width: rect.width, height: rect.height};
}

/**
 * Bounds a text that a program has chosen, so that the report fits in a D-Bus message.
 * @param {string} text
 * @returns {string}
 */
function shortened(text) {
	return String(text).slice(0, 4096);
}

/**
 * @param {KWinWindow} window
 * @returns {boolean}
 */
function isOnCurrentDesktop(window) {
	// A window that is being dragged stays in sight when the desktop changes.
	if (window.onAllDesktops || window.move) {
		return true;
	}
	if (isKWin5) {
		return arrayOf(window.x11DesktopIds).some(number => number === workspace.currentDesktop);
	}
	// From KWin 6.7, each monitor can show a desktop of its own.
	const current = workspace.currentDesktopForScreen ?
		workspace.currentDesktopForScreen(window.output) :
		workspace.currentDesktop;
	// In doubt it counts as shown, so that it is covered if it is protected.
	return typeof current !== 'object' || !current || arrayOf(window.desktops).some(each => each.id === current.id);
}

/**
 * @param {KWinWindow} window
 * @returns {boolean}
 */
function isOnCurrentActivity(window) {
	const activities = arrayOf(window.activities);
	return activities.length === 0 || !workspace.currentActivity || activities.includes(workspace.currentActivity);
}

/**
 * @param {KWinWindow} window
 * @returns {boolean}
 */
function isMaximized(window) {
	if (!window.maximizable) {
		return false;
	}
	const area = workspace.clientArea(KWin.MaximizeArea, window);
	const frame = window.frameGeometry;
	return Math.abs(area.width - frame.width) < 1 && Math.abs(area.height - frame.height) < 1;
}

/**
 * Returns one of the roles in report_linux.go.
 * @param {KWinWindow} window
 * @returns {string}
 */
function roleOf(window) {
	/** @type {[boolean, string][]} */
	const roles = [
		[window.outline, 'outline'],
		[window.desktopWindow, 'desktop'],
		[window.dock, 'dock'],
		[window.tooltip, 'tooltip'],
		[window.notification || window.criticalNotification || window.onScreenDisplay, 'notice'],
		[window.appletPopup || window.dndIcon || window.inputMethod === true, 'notice'],
		[window.popupWindow || !window.managed, 'menu'],
		// KWin does not say that a window is a layer-shell surface, nor what its namespace is.
		[window.skipTaskbar && !window.moveable && window.caption === '', window.layer === 0 ? 'desktop' : 'layer'],
		[window.dialog || window.transient, 'dialog'],
	];
	const match = roles.find(role => role[0]);
	return match ? match[1] : 'normal';
}

/**
 * Returns a reportedWindow of report_linux.go.
 * @param {KWinWindow} window
 * @returns {object}
 */
function describe(window) {
	return {
		handle: String(window.internalId),
		owner: window.transientFor ? String(window.transientFor.internalId) : '',
		title: shortened(window.captionNormal === undefined ? window.caption : window.captionNormal),
		class: shortened(window.resourceClass),
		instance: shortened(window.resourceName),
		pid: window.pid,
		role: roleOf(window),
		managed: window.managed,
		x11: window.windowId !== undefined,
		active: window.active,
		minimized: window.minimized,
		maximized: isMaximized(window),
		fullscreen: window.fullScreen,
		rolledUp: window.shade === true,
		hidden: window.hidden || window.excludeFromCapture === true,
		elsewhere: !isOnCurrentDesktop(window) || !isOnCurrentActivity(window),
		opacity: window.opacity,
		frame: plainRect(window.frameGeometry),
		buffer: plainRect(window.bufferGeometry),
		client: window.clientGeometry ? plainRect(window.clientGeometry) : null,
	};
}

/**
 * Sends Snapfall a report, as report_linux.go describes it.
 * @param {object} report
 */
function send(report) {
	callDBus(request.service, request.path, request.interface, 'Report', JSON.stringify(report));
}

/** Snapfall unloads the script too, unless it is killed first. */
function unload() {
	callDBus('org.kde.KWin', '/Scripting', 'org.kde.kwin.Scripting', 'unloadScript', request.name);
}

function list() {
	const windows = stackedWindows();
	send({
		windows: windows.filter(window => !window.deleted).map(describe),
		closing: windows.some(window => window.deleted),
		complete: !isKWin5,
		pointer: {x: workspace.cursorPos.x, y: workspace.cursorPos.y},
	});
	unload();
}

function activate() {
	const window = stackedWindows().find(each => !each.deleted && String(each.internalId) === request.handle);
	if (window && isKWin5) {
		workspace.activeClient = window;
	} else if (window) {
		workspace.activeWindow = window;
	}
	send({gone: !window});
	unload();
}

function reportChange() {
	const bus = 'org.freedesktop.DBus';
	callDBus(bus, '/org/freedesktop/DBus', bus, 'NameHasOwner', request.service, (/** @type {boolean} */ isRunning) => {
		if (isRunning) {
			send({});
		} else {
			unload();
		}
	});
}

/** @param {KWinWindow} window */
function follow(window) {
	window.minimizedChanged.connect(reportChange);
}

function watch() {
	stackedWindows().forEach(follow);
	(isKWin5 ? workspace.clientAdded : workspace.windowAdded).connect(follow);
	(isKWin5 ? workspace.clientActivated : workspace.windowActivated).connect(reportChange);
	(isKWin5 ? workspace.clientRemoved : workspace.windowRemoved).connect(window => {
		if (window.managed && !window.popupWindow) {
			reportChange();
		}
	});
	send({});
}

try {
	({list, activate, watch})[request.task]();
} catch (error) {
	send({error: String(error)});
	unload();
}
