package popup

import (
	"image"
	"testing"
)

func TestInputSelectsAndChoosesRows(t *testing.T) {
	bounds := image.Rect(0, 0, 100, 80)
	rows := []image.Rectangle{image.Rect(5, 5, 95, 25), image.Rect(5, 25, 95, 45), {}, image.Rect(5, 55, 95, 75)}
	second := image.Pt(50, 30)
	separator := image.Pt(50, 50)
	outside := image.Pt(150, 30)
	next := Event{Action: Next}
	previous := Event{Action: Previous}
	confirm := Event{Action: Confirm}
	for name, test := range map[string]struct {
		events   []Event
		selected int
		closed   bool
	}{
		"the pointer selects":            {[]Event{{Move, second}}, 1, false},
		"leaving clears the selection":   {[]Event{{Move, second}, {Move, outside}}, None, false},
		"a click chooses":                {[]Event{{Click, second}}, 1, true},
		"a click on a separator is idle": {[]Event{{Click, separator}}, None, false},
		"a click outside cancels":        {[]Event{next, {Click, outside}}, None, true},
		"Down starts at the top":         {[]Event{next}, 0, false},
		"Up starts at the bottom":        {[]Event{previous}, 3, false},
		"Down skips a separator":         {[]Event{{Move, second}, next}, 3, false},
		"Up skips a separator":           {[]Event{previous, previous}, 1, false},
		"Down wraps around":              {[]Event{{Action: Last}, next}, 0, false},
		"Up wraps around":                {[]Event{{Action: First}, previous}, 3, false},
		"Enter chooses":                  {[]Event{next, confirm}, 0, true},
		"Enter needs a selection":        {[]Event{confirm}, None, false},
		"Escape cancels":                 {[]Event{next, {Action: Cancel}}, None, true},
		"a choice is final":              {[]Event{next, confirm, {Move, second}}, 0, true},
	} {
		menu := New(bounds, rows)
		for _, event := range test.events {
			menu.Handle(event)
		}
		if menu.Selected != test.selected || menu.Closed != test.closed {
			t.Errorf("%s: row %d is selected, closed is %v", name, menu.Selected, menu.Closed)
		}
	}
}

func TestKeysSelectNothingInAMenuWithoutChoices(t *testing.T) {
	for _, rows := range [][]image.Rectangle{nil, {{}, {}}} {
		menu := New(image.Rect(0, 0, 10, 10), rows)
		for _, action := range []Action{Next, Previous, First, Last, Confirm} {
			menu.Handle(Event{Action: action})
			if menu.Selected != None || menu.Closed {
				t.Errorf("action %d gives %+v", action, menu)
			}
		}
	}
}

func TestMenuLiesBesideItsIconAndInsideTheArea(t *testing.T) {
	size := image.Pt(200, 300)
	whole := image.Rect(1000, 0, 2000, 800)
	for name, test := range map[string]struct {
		icon image.Point
		area image.Rectangle
		want image.Point
	}{
		"top left":             {image.Pt(1010, 0), whole, image.Pt(1010, 24)},
		"bottom right":         {image.Pt(1970, 780), whole, image.Pt(1790, 476)},
		"beside a left panel":  {image.Pt(1000, 100), image.Rect(1030, 0, 2000, 800), image.Pt(1030, 124)},
		"below a tall panel":   {image.Pt(1500, 10), image.Rect(1000, 60, 2000, 800), image.Pt(1500, 60)},
		"no room above, below": {image.Pt(1500, 150), image.Rect(1000, 0, 2000, 400), image.Pt(1500, 100)},
		"too large":            {image.Pt(1050, 90), image.Rect(1000, 0, 1100, 100), image.Pt(1000, 0)},
	} {
		got := Place(size, image.Rect(0, 0, 20, 20).Add(test.icon), test.area, 4)
		if got.Min != test.want || got.Size() != size {
			t.Errorf("%s: the menu lies at %v, want %v", name, got, test.want)
		}
	}
}
