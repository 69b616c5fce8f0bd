package settings

import (
	"maps"

	"snapfall/app/internal/kinds"
	"snapfall/internal/desktop/hotkey"
)

// HotkeyKey returns the key of the setting that holds an action's hotkey.
func HotkeyKey(action hotkey.Action) string {
	if action.IsCommand() {
		return string(action)
	}
	return "hotkeys." + string(action)
}

// Hotkeys returns a request for the hotkey of each kind of screenshot, including those that are turned off.
func (s Settings) Hotkeys() []hotkey.Request {
	var requests []hotkey.Request
	for _, spec := range kinds.All() {
		requests = append(requests, s.hotkeyRequest(spec))
	}
	return requests
}

func (s *Settings) hotkeyRequest(spec kinds.Spec) hotkey.Request {
	key := s.hotkeyOf(spec.Kind)
	return hotkey.Request{Action: spec.Action(), Combo: key, IsDefault: key == spec.DefaultKey()}
}

func (s *Settings) hotkeyRow(spec kinds.Spec) Setting {
	return Setting{
		Key:  HotkeyKey(spec.Action()),
		Help: spec.KeyHelp,
		Value: textValue[hotkey.Combo]{
			get:     func() hotkey.Combo { return s.hotkeyOf(spec.Kind) },
			set:     func(key hotkey.Combo) { s.setHotkey(spec.Kind, key) },
			parse:   hotkey.Parse,
			control: Control{Kind: HotkeyKind},
		},
		Field: Field{Group: Hotkeys, Label: spec.Label},
	}
}

func (s *Settings) hotkeyOf(kind kinds.Kind) hotkey.Combo {
	if field := s.hotkeyField(kind); field != nil {
		return *field
	}
	return s.otherKeys[kind]
}

func (s *Settings) setHotkey(kind kinds.Kind, key hotkey.Combo) {
	if field := s.hotkeyField(kind); field != nil {
		*field = key
		return
	}
	keys := map[kinds.Kind]hotkey.Combo{}
	maps.Copy(keys, s.otherKeys)
	keys[kind] = key
	s.otherKeys = keys
}

// hotkeyField returns the exported field for a kind's hotkey, or nil. These three are released API;
// a new kind needs no field.
func (s *Settings) hotkeyField(kind kinds.Kind) *hotkey.Combo {
	switch kind {
	case kinds.Screen:
		return &s.ScreenKey
	case kinds.Region:
		return &s.RegionKey
	case kinds.Window:
		return &s.WindowKey
	default:
		return nil
	}
}
