package kwin

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

// effects is what KWin does to the windows beyond drawing each at its place.
type effects struct {
	// active names the effects that take part in drawing now.
	active []string
	// showingDesktop is set while Peek at Desktop has put the windows away.
	showingDesktop bool
}

func (k *KWin) readEffects(ctx context.Context) (effects, error) {
	conn, err := k.session(ctx)
	if err != nil {
		return effects{}, err
	}
	const get = "org.freedesktop.DBus.Properties.Get"
	var e effects
	active := conn.Object(kwinService, "/Effects").
		GoWithContext(ctx, get, 0, nil, "org.kde.kwin.Effects", "activeEffects")
	err = conn.Object(kwinService, "/KWin").CallWithContext(ctx, get, 0, kwinService, "showingDesktop").
		Store(&e.showingDesktop)
	if err == nil {
		err = (<-active.Done).Store(&e.active)
	}
	if err != nil {
		return effects{}, causeOf(ctx, fmt.Errorf("KWin does not tell which of its effects are active: %w", err))
	}
	return e, nil
}

// effectKind is what an active effect means for where windows are drawn.
type effectKind int

const (
	// animation draws windows elsewhere for a moment. An effect that is not known counts as one.
	animation effectKind = iota
	// mirror draws windows elsewhere for as long as the user wants.
	mirror
	// harmless leaves each window at its place.
	harmless
)

func (e effects) kindOf(name string) effectKind {
	name = strings.TrimPrefix(name, "kwin4_effect_")
	switch name {
	case "overview", "windowview", "desktopgrid", "cube", "tileseditor", "highlightwindow", "thumbnailaside",
		"zoom", "magnifier":
		return mirror
	case "windowaperture", "eyeonscreen":
		if e.showingDesktop {
			return mirror
		}
		return animation
	case "colorblindnesscorrection", "colorpicker", "contrast", "dialogparent", "diminactive", "dimscreen", "frozenapp",
		"hidecursor", "invert", "mouseclick", "mousemark", "outputlocator", "screenedge", "screenshot", "shakecursor",
		"showcompositing", "showfps", "showpaint", "snaphelper", "startupfeedback", "systembell", "touchpoints",
		"trackmouse", "translucency":
		return harmless
	}
	// Blurs and rounded corners, also those from others than KDE, are active all the time.
	for _, word := range []string{"blur", "glass", "corners", "lightlyshaders"} {
		if strings.Contains(name, word) {
			return harmless
		}
	}
	return animation
}

func (e effects) has(kind effectKind) bool {
	return slices.ContainsFunc(e.active, func(name string) bool { return e.kindOf(name) == kind })
}
