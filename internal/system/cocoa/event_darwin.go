package cocoa

import (
	"errors"

	"github.com/ebitengine/purego/objc"
)

// EventType is NSEventType.
type EventType uint

// The types of event that Snapfall reads.
const (
	LeftDown     EventType = 1
	LeftUp       EventType = 2
	RightDown    EventType = 3
	RightUp      EventType = 4
	Moved        EventType = 5
	LeftDragged  EventType = 6
	RightDragged EventType = 7
	KeyDown      EventType = 10
	KeyUp        EventType = 11
	FlagsChanged EventType = 12
)

// Flags is NSEventModifierFlags.
type Flags uint

// The modifier keys.
const (
	Shift Flags = 1 << (17 + iota)
	Control
	Option
	Command
)

// Event is an NSEvent. It is valid during the call that it is passed to.
type Event struct{ Object }

// Type returns what has happened.
func (e Event) Type() EventType { return Get[EventType](e.Object, "type") }

// Flags returns the modifier keys that are down.
func (e Event) Flags() Flags { return Get[Flags](e.Object, "modifierFlags") }

// Key returns the key of a KeyDown or KeyUp event; AppKit raises an exception for others.
func (e Event) Key() (code uint16, repeated bool) {
	return Get[uint16](e.Object, "keyCode"), Get[bool](e.Object, "isARepeat")
}

// At returns the place of a pointer event, in Quartz coordinates.
func (e Event) At() Point { return location(e.Send("CGEvent")) }

func location(quartzEvent Object) Point {
	return Func[func(Object) Point]("CGEventGetLocation")(quartzEvent)
}

// Pointer returns where the pointer is, in Quartz coordinates. Any thread may ask.
func Pointer() (Point, error) {
	event := Func[func(source Object) Object]("CGEventCreate")(0)
	if event == 0 {
		return Point{}, errors.New("macOS does not tell where the pointer is; run Snapfall in a desktop session")
	}
	defer release(event)
	return location(event), nil
}

// Monitor passes this program's events to take before any window gets them, and drops those
// for which it returns true. Call Monitor and stop on the main thread.
func Monitor(take func(Event) bool, types ...EventType) (stop func()) {
	var mask uint64
	for _, t := range types {
		mask |= 1 << t
	}
	block := objc.NewBlock(func(_ objc.Block, event objc.ID) objc.ID {
		if take(Event{Object(event)}) {
			return 0
		}
		return event
	})
	defer block.Release() // the monitor has its own reference
	monitor := Class("NSEvent").Send("addLocalMonitorForEventsMatchingMask:handler:", mask, block).Send("retain")
	return func() {
		Class("NSEvent").Send("removeMonitor:", monitor)
		monitor.Send("release")
	}
}
